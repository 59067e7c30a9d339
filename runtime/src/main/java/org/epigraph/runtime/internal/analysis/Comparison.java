package org.epigraph.runtime.internal.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.ComparisonResult;
import org.epigraph.runtime.internal.result.ComparisonResult.Row;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Method;

/** Measures other closures against the model's own. */
final class Comparison {
    private final ModelInstance instance;
    private final double[] times;
    private final int parts;
    private final Details details = new Details();

    private Comparison(ModelInstance instance, double[] times, int closures) {
        this.instance = instance;
        this.times = times;
        this.parts = 2 * (closures + 1);
    }

    static ComparisonResult run(ModelInstance instance, double[] times, Request compare) {
        List<Method> rivals = compare.listed(Method.class);
        Comparison comparison = new Comparison(instance, times, rivals.size());
        CourseResult own = comparison.course(instance);
        own.details().groups().ifPresent(comparison.details::groups);
        OptionalDouble level = comparison.level(instance);
        List<Row> rows = IntStream.range(0, rivals.size())
                .mapToObj(k -> comparison.row(rivals.get(k), new Inputs.Rival(compare.number(), k), own, level))
                .toList();
        boolean ranked = compare.flag("ranked");
        if (ranked) {
            rows = rows.stream()
                    .sorted(Comparator.comparingDouble(Row::error)
                            .thenComparingDouble(row -> Math.abs(row.levelError())))
                    .toList();
        }
        return new ComparisonResult(
                instance.method().name(),
                own,
                instance.reachability().hasFinalSize(),
                level,
                rows,
                ranked,
                comparison.details);
    }

    private CourseResult course(ModelInstance under) {
        CourseResult course = Execution.current()
                .progress()
                .oneOf(parts, () -> Solvers.course(under).simulate(under, times, false));
        if (!course.peak().reached()) {
            details.note(
                    under.method().name() + ": the infected are still rising at the end, which stands for the peak");
        }
        course.notes().forEach(note -> details.note(under.method().name() + ": " + note));
        return course;
    }

    /** The final size, or else the infected total in the long run. */
    private OptionalDouble level(ModelInstance under) {
        try {
            LongRunSolver solver = Solvers.longRun(under);
            return OptionalDouble.of(Execution.current()
                    .progress()
                    .oneOf(
                            parts,
                            () -> under.reachability().hasFinalSize()
                                    ? solver.finalSize(under).size()
                                    : under.scheme()
                                            .infectedTotal(
                                                    solver.equilibrium(under).shares())));
        } catch (EpigraphException e) {
            details.note(under.method().name() + " has no long-run level: " + e.getMessage());
            return OptionalDouble.empty();
        }
    }

    private Row row(Method method, Inputs.Rival rival, CourseResult own, OptionalDouble ownLevel) {
        if (method instanceof Method.Unfit unfit) {
            return Row.without(method.name(), unfit.reason(), Double.NaN);
        }
        if (method instanceof Method.Stochastic sampled && sampled.takesSteps()) {
            details.note(method.name() + " goes in steps of " + Numbers.text(sampled.step())
                    + ", and so only approximates the process");
        }
        double levelError = Double.NaN;
        CourseResult other;
        long nanos;
        try {
            ModelInstance under = instance.under(rival);
            levelError = ownLevel.isPresent() ? level(under).orElse(Double.NaN) - ownLevel.getAsDouble() : Double.NaN;
            long start = System.nanoTime();
            other = course(under);
            nanos = System.nanoTime() - start;
        } catch (EpigraphException e) {
            return Row.without(method.name(), e.getMessage(), levelError);
        }
        double error = IntStream.range(0, times.length)
                .mapToDouble(k -> Vectors.distance(merged(own, k), merged(other, k)))
                .max()
                .orElseThrow();
        // A sampled course is known only at the output times, so the other is read there too.
        boolean sampled = own.sampling().isPresent() || other.sampling().isPresent();
        CourseResult.Peak ownPeak = sampled ? atOutputs(own) : own.peak();
        CourseResult.Peak otherPeak = sampled ? atOutputs(other) : other.peak();
        return new Row(
                method.name(),
                Optional.of(other),
                "",
                error,
                otherPeak.value() - ownPeak.value(),
                otherPeak.time() - ownPeak.time(),
                levelError,
                sampled ? withinNoise(own, other) : Optional.empty(),
                nanos / 1e9);
    }

    private static double[] merged(CourseResult course, int time) {
        return Stages.merged(course.scheme(), course.shares()[time]);
    }

    private CourseResult.Peak atOutputs(CourseResult course) {
        PeakWatch peak = new PeakWatch();
        IntStream.range(0, times.length)
                .forEach(k -> peak.point(times[k], course.scheme().infectedTotal(course.shares()[k])));
        return peak.peak();
    }

    /** At the 5% level over all points together (Bonferroni). The start is left out, as it differs only by rounding. */
    private Optional<Boolean> withinNoise(CourseResult a, CourseResult b) {
        int compartments = Compartments.shown(a.scheme()).size();
        double z = Math.sqrt(2) * Erf.erfInv(1 - 0.05 / Math.max(1, (times.length - 1) * compartments));
        int runs = Stream.of(a, b)
                .flatMap(course -> course.sampling().stream())
                .mapToInt(CourseResult.Sampling::runs)
                .min()
                .orElseThrow();
        boolean within = true;
        for (int k = 1; k < times.length; k++) {
            for (int c = 0; c < compartments; c++) {
                double error = Math.hypot(a.standardError(k, c), b.standardError(k, c));
                // Where no run has shown an event yet, the standard error is 0, and a few may simply have been missed.
                within &= Math.abs(merged(a, k)[c] - merged(b, k)[c])
                        <= z * error + z * z / runs / instance.graph().size();
            }
        }
        return runs > 1 ? Optional.of(within) : Optional.empty();
    }
}
