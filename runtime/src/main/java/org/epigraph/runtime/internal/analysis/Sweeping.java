package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.Analyses;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.Progress;
import org.epigraph.runtime.internal.Workers;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.work.Work;

/** {@code sweep} for any closure. */
public final class Sweeping {
    /** Points are started from their neighbours only within a block, so the digits do not depend on who runs which. */
    private static final int BLOCK = 25;

    /** Gives the long-run state at one value after another. */
    @FunctionalInterface
    public interface Points {
        SweepResult.Point at(Setting setting, double value);
    }

    private record Block(String parameter, double[] values, int total) implements Work<SweepResult.Point[]> {
        @Override
        public SweepResult.Point[] run(Setting setting) {
            Points points = Analyses.solverOf(setting.method()).sweeper();
            return Arrays.stream(values)
                    .mapToObj(value -> point(points, setting, parameter, value, total))
                    .toArray(SweepResult.Point[]::new);
        }

        @Override
        public boolean isParallel() {
            return true;
        }
    }

    private Sweeping() {}

    public static SweepResult run(Setting setting, String parameter, double[] values) {
        List<SweepResult.Point> points;
        Solver solver = Analyses.solverOf(setting.method());
        if (solver.sharesOutItsWork()) {
            Points each = solver.sweeper();
            points = Arrays.stream(values)
                    .mapToObj(value -> point(each, setting, parameter, value, values.length))
                    .toList();
        } else {
            List<Block> blocks = IntStream.range(0, Workers.pieces(values.length, BLOCK))
                    .mapToObj(b -> new Block(
                            parameter,
                            Arrays.copyOfRange(values, b * BLOCK, Math.min(values.length, (b + 1) * BLOCK)),
                            values.length))
                    .toList();
            points = setting.farm().run(setting, blocks).stream()
                    .flatMap(Stream::of)
                    .toList();
        }
        Details details = new Details();
        solver.describeLongRun(setting, details);
        List<String> cycling = IntStream.range(0, values.length)
                .filter(k -> Double.isNaN(points.get(k).shares()[0]))
                .mapToObj(k -> Numbers.text(values[k]))
                .toList();
        if (!cycling.isEmpty()) {
            details.note(
                    "the model oscillates, and so has no shares, at " + parameter + " = " + String.join(", ", cycling));
        }
        return new SweepResult(setting.scheme(), parameter, values, points, details);
    }

    private static SweepResult.Point point(Points points, Setting setting, String parameter, double value, int total) {
        try {
            return Progress.oneOf(total, () -> points.at(setting.with(parameter, value), value));
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.OSCILLATION) {
                return new SweepResult.Point(Vectors.filled(setting.scheme().size(), Double.NaN), Map.of());
            }
            throw new EpigraphException(
                    e.kind(), "at " + parameter + " = " + Numbers.text(value) + ", " + e.getMessage(), e.hint());
        }
    }
}
