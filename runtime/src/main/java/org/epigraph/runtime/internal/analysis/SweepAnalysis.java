package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.decision.ThresholdLine;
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
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.SweepMapResult;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/** {@code sweep} for any closure. */
final class SweepAnalysis implements Analysis {
    /** Points are started from their neighbours only within a block, so the digits do not depend on who runs which. */
    private static final int BLOCK = 25;

    /** The most points that a note names. */
    private static final int NAMED = 20;

    /** Neighbouring values of one parameter, with any other that is swept held at one of its own. */
    private record Block(Map<String, Double> held, String parameter, double[] values, int total)
            implements Task<SweepResult.Point[]> {
        @Override
        public SweepResult.Point[] run(ModelInstance instance) {
            LongRunSolver.Points points = Solvers.longRun(instance).sweeper();
            return Arrays.stream(values)
                    .mapToObj(value -> point(points, instance, place(held, parameter, value), value, total))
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
        return "The long-run shares at evenly spaced values of a parameter, or of two.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(
                new Argument("parameter", Type.PARAMETER),
                new Argument("from", Type.NUMBER),
                new Argument("to", Type.NUMBER),
                new Argument("step", Type.NUMBER),
                new Argument("second", Type.OPTIONAL_PARAMETER),
                new Argument("secondFrom", Type.OPTIONAL_NUMBER),
                new Argument("secondTo", Type.OPTIONAL_NUMBER),
                new Argument("secondStep", Type.OPTIONAL_NUMBER));
    }

    /** No word leads to the second parameter, only a comma. */
    @Override
    public List<String> endings() {
        return List.of();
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
        if (!request.has("second")) {
            return;
        }
        if (request.text("second").equals(request.text("parameter"))) {
            throw Faults.model(
                    "the sweep has `" + request.text("second") + "` twice",
                    "name another parameter, or sweep only one");
        }
        long points = (long) values(request).length * secondValues(request).length;
        if (points > Limits.SWEEP_POINTS) {
            throw Faults.limit(
                    "this asks for " + points + " sweep points, and the limit is " + Limits.SWEEP_POINTS,
                    "take larger steps");
        }
    }

    @Override
    public Map<String, double[]> extremes(Request request) {
        UnaryOperator<double[]> ends = values -> new double[] {values[0], values[values.length - 1]};
        Map<String, double[]> extremes = new LinkedHashMap<>();
        extremes.put(request.text("parameter"), ends.apply(values(request)));
        if (request.has("second")) {
            extremes.put(request.text("second"), ends.apply(secondValues(request)));
        }
        return extremes;
    }

    private static double[] secondValues(Request request) {
        return Grid.sweep(request.number("secondFrom"), request.number("secondTo"), request.number("secondStep"));
    }

    private static double[] values(Request request) {
        return Grid.sweep(request.number("from"), request.number("to"), request.number("step"));
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        String parameter = request.text("parameter");
        double[] values = values(request);
        Details details = new Details();
        Solvers.longRun(instance).describeLongRun(instance, details);
        if (!request.has("second")) {
            List<SweepResult.Point> points = points(instance, List.of(Map.of()), parameter, values);
            noteOscillation(points, parameter + " = ", ", ", k -> Numbers.text(values[k]), details);
            return result(instance, parameter, values, points, details);
        }
        String second = request.text("second");
        double[] secondValues = secondValues(request);
        List<Map<String, Double>> rows = Arrays.stream(values)
                .mapToObj(value -> Map.of(parameter, value))
                .toList();
        List<SweepResult.Point> points = points(instance, rows, second, secondValues);
        noteOscillation(
                points,
                "",
                "; ",
                k -> Numbers.named(
                        place(rows.get(k / secondValues.length), second, secondValues[k % secondValues.length]), 12),
                details);
        double[] numbers = IntStream.range(0, points.size()).asDoubleStream().toArray();
        SweepMapResult map = new SweepMapResult(
                parameter,
                values,
                second,
                secondValues,
                result(instance, parameter, numbers, points, new Details()),
                new ThresholdLine(instance, parameter, second).within(values, secondValues, details),
                details);
        return map.thresholdLines().isEmpty()
                ? map
                : Omissions.atTheStart("the threshold line", instance.events(), map);
    }

    /** The values of a parameter in each row, which holds any other parameter fixed. */
    private static List<SweepResult.Point> points(
            ModelInstance instance, List<Map<String, Double>> rows, String parameter, double[] values) {
        List<Block> blocks = rows.stream()
                .flatMap(held -> IntStream.range(0, Workers.pieces(values.length, BLOCK))
                        .mapToObj(b -> new Block(
                                held,
                                parameter,
                                Arrays.copyOfRange(values, b * BLOCK, Math.min(values.length, (b + 1) * BLOCK)),
                                rows.size() * values.length)))
                .toList();
        List<SweepResult.Point[]> outcomes = Solvers.longRun(instance).sharesOutItsWork()
                ? blocks.stream().map(block -> block.run(instance)).toList()
                : instance.executor().run(instance, blocks);
        return outcomes.stream().flatMap(Stream::of).toList();
    }

    private static void noteOscillation(
            List<SweepResult.Point> points, String lead, String separator, IntFunction<String> place, Details details) {
        List<Integer> cycling = IntStream.range(0, points.size())
                .filter(k -> Double.isNaN(points.get(k).shares()[0]))
                .boxed()
                .toList();
        if (!cycling.isEmpty()) {
            details.note("the model oscillates, and so has no shares, at " + lead
                    + cycling.stream().limit(NAMED).map(place::apply).collect(Collectors.joining(separator))
                    + (cycling.size() > NAMED ? " and at " + Numbers.count(cycling.size() - NAMED, "more point") : ""));
        }
    }

    private static SweepResult result(
            ModelInstance instance,
            String parameter,
            double[] values,
            List<SweepResult.Point> points,
            Details details) {
        instance.grouping()
                .ifPresent(groups -> details.groups(new GroupShares(
                        instance.scheme(),
                        groups,
                        "value",
                        values,
                        points.stream().map(SweepResult.Point::groups).toList())));
        return new SweepResult(instance.scheme(), parameter, values, points, details);
    }

    private static Map<String, Double> place(Map<String, Double> held, String parameter, double value) {
        Map<String, Double> place = new LinkedHashMap<>(held);
        place.put(parameter, value);
        return place;
    }

    private static SweepResult.Point point(
            LongRunSolver.Points points, ModelInstance instance, Map<String, Double> place, double value, int total) {
        try {
            return Execution.current().progress().oneOf(total, () -> points.at(withLikeGroups(instance, place), value));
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
            throw new EpigraphException(e.kind(), "at " + Numbers.named(place, 12) + ", " + e.getMessage(), e.hint());
        }
    }

    private static ModelInstance withLikeGroups(ModelInstance instance, Map<String, Double> place) {
        ModelInstance there = instance.with(place);
        if (!there.grouping().map(Grouping::names).equals(instance.grouping().map(Grouping::names))
                || instance.grouping()
                        .filter(own -> !Arrays.equals(
                                own.people(), there.grouping().orElseThrow().people()))
                        .isPresent()) {
            throw Faults.model(
                    "the groups are not those of the model",
                    "group by something that does not change with `" + String.join("` or `", place.keySet()) + "`");
        }
        return there;
    }
}
