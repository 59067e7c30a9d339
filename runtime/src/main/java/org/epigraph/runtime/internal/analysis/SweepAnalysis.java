package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** {@code sweep} for any closure. */
final class SweepAnalysis implements Analysis {
    /** Points are started from their neighbours only within a block, so the digits do not depend on who runs which. */
    private static final int BLOCK = 25;

    private record Block(String parameter, double[] values, int total) implements Task<SweepResult.Point[]> {
        @Override
        public SweepResult.Point[] run(ModelInstance instance) {
            LongRunSolver.Points points = Solvers.longRun(instance).sweeper();
            return Arrays.stream(values)
                    .mapToObj(value -> point(points, instance, parameter, value, total))
                    .toArray(SweepResult.Point[]::new);
        }

        @Override
        public boolean isParallel() {
            return true;
        }
    }

    @Override
    public String keyword() {
        return "sweep";
    }

    @Override
    public String meaning() {
        return "The long-run shares at evenly spaced values of a parameter.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(
                new Argument("parameter", Type.PARAMETER),
                new Argument("from", Type.NUMBER),
                new Argument("to", Type.NUMBER),
                new Argument("step", Type.NUMBER));
    }

    @Override
    public String form() {
        return "sweep {beta} from {0.1} to {1} step {0.1}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.LONG_RUN);
    }

    @Override
    public void check(Request request, Clock clock) {
        Grid.checkSweep(request.number("from"), request.number("to"), request.number("step"));
    }

    @Override
    public Map<String, double[]> extremes(Request request) {
        double[] values = values(request);
        return Map.of(request.text("parameter"), new double[] {values[0], values[values.length - 1]});
    }

    private static double[] values(Request request) {
        return Grid.sweep(request.number("from"), request.number("to"), request.number("step"));
    }

    @Override
    public SweepResult run(ModelInstance instance, Request request) {
        String parameter = request.text("parameter");
        double[] values = values(request);
        List<SweepResult.Point> points;
        LongRunSolver solver = Solvers.longRun(instance);
        if (solver.sharesOutItsWork()) {
            LongRunSolver.Points each = solver.sweeper();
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
        instance.grouping()
                .ifPresent(groups -> details.groups(new GroupShares(
                        instance.scheme(),
                        groups,
                        "value",
                        values,
                        points.stream().map(SweepResult.Point::groups).toList())));
        return new SweepResult(instance.scheme(), parameter, values, points, details);
    }

    private static SweepResult.Point point(
            LongRunSolver.Points points, ModelInstance instance, String parameter, double value, int total) {
        try {
            return Execution.current()
                    .progress()
                    .oneOf(total, () -> points.at(withLikeGroups(instance, parameter, value), value));
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.OSCILLATION) {
                double[] none = Vectors.filled(instance.scheme().size(), Double.NaN);
                return new SweepResult.Point(
                        none,
                        Map.of(),
                        instance.grouping()
                                .map(groups -> new GroupShares.Row(
                                        Collections.nCopies(groups.names().size(), none)
                                                .toArray(double[][]::new)))
                                .orElse(null));
            }
            throw new EpigraphException(
                    e.kind(), "at " + parameter + " = " + Numbers.text(value) + ", " + e.getMessage(), e.hint());
        }
    }

    private static ModelInstance withLikeGroups(ModelInstance instance, String parameter, double value) {
        ModelInstance there = instance.with(parameter, value);
        if (!there.grouping().map(Grouping::names).equals(instance.grouping().map(Grouping::names))
                || instance.grouping()
                        .filter(own -> !Arrays.equals(
                                own.people(), there.grouping().orElseThrow().people()))
                        .isPresent()) {
            throw Faults.model(
                    "the groups are not those of the model",
                    "group by something that does not change with `" + parameter + "`");
        }
        return there;
    }
}
