package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.Solver;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.support.Numbers;

/** {@code sweep} for any closure. */
public final class SweepAnalysis {
    /** Points are started from their neighbours only within a block, so the digits do not depend on who runs which. */
    private static final int BLOCK = 25;

    /** Gives the long-run state at one value after another. */
    @FunctionalInterface
    public interface Points {
        SweepResult.Point at(ModelInstance instance, double value);
    }

    private record Block(String parameter, double[] values, int total) implements Task<SweepResult.Point[]> {
        @Override
        public SweepResult.Point[] run(ModelInstance instance) {
            Points points = Analyses.solverOf(instance.method()).sweeper();
            return Arrays.stream(values)
                    .mapToObj(value -> point(points, instance, parameter, value, total))
                    .toArray(SweepResult.Point[]::new);
        }

        @Override
        public boolean isParallel() {
            return true;
        }
    }

    private SweepAnalysis() {}

    public static SweepResult run(ModelInstance instance, String parameter, double[] values) {
        List<SweepResult.Point> points;
        Solver solver = Analyses.solverOf(instance.method());
        if (solver.sharesOutItsWork()) {
            Points each = solver.sweeper();
            points = Arrays.stream(values)
                    .mapToObj(value -> point(each, instance, parameter, value, values.length))
                    .toList();
        } else {
            List<Block> blocks = IntStream.range(0, Workers.pieces(values.length, BLOCK))
                    .mapToObj(b -> new Block(
                            parameter,
                            Arrays.copyOfRange(values, b * BLOCK, Math.min(values.length, (b + 1) * BLOCK)),
                            values.length))
                    .toList();
            points = instance.executor().run(instance, blocks).stream()
                    .flatMap(Stream::of)
                    .toList();
        }
        Details details = new Details();
        solver.describeLongRun(instance, details);
        List<String> cycling = IntStream.range(0, values.length)
                .filter(k -> Double.isNaN(points.get(k).shares()[0]))
                .mapToObj(k -> Numbers.text(values[k]))
                .toList();
        if (!cycling.isEmpty()) {
            details.note(
                    "the model oscillates, and so has no shares, at " + parameter + " = " + String.join(", ", cycling));
        }
        return new SweepResult(instance.scheme(), parameter, values, points, details);
    }

    private static SweepResult.Point point(
            Points points, ModelInstance instance, String parameter, double value, int total) {
        try {
            return Execution.current().progress().oneOf(total, () -> points.at(instance.with(parameter, value), value));
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.OSCILLATION) {
                return new SweepResult.Point(Vectors.filled(instance.scheme().size(), Double.NaN), Map.of());
            }
            throw new EpigraphException(
                    e.kind(), "at " + parameter + " = " + Numbers.text(value) + ", " + e.getMessage(), e.hint());
        }
    }
}
