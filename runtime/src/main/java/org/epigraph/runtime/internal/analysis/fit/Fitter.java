package org.epigraph.runtime.internal.analysis.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.FitResult;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;

/** Maximum likelihood from several starts, with profile-likelihood intervals and all that a reader should doubt. */
public final class Fitter {
    private static final int STARTS = 5;
    /** On the axes, the other starts lie within this of the model's own values. */
    private static final double SPREAD = 2;

    private static final double SAME = 1e-3;

    private final Likelihood likelihood;
    private final List<String> names;
    private final double[] own;
    private final Details details = new Details();
    private Ascent top;
    private List<Profile> profiles = List.of();

    private Fitter(
            ModelInstance instance,
            Map<String, Object> table,
            List<Definition.Estimate> estimates,
            List<Definition.Observation> observations) {
        List<Likelihood.Line> lines = observations.stream()
                .map(line -> {
                    Distribution distribution = Distribution.named(line.distribution());
                    return new Likelihood.Line(
                            line,
                            distribution,
                            Cases.read(
                                    instance.networks().directory(),
                                    table,
                                    line.column(),
                                    distribution,
                                    List.of(line.terms()),
                                    instance.clock().discrete()));
                })
                .toList();
        estimates.forEach(estimate -> requireStart(estimate, instance.get(estimate.parameter())));
        this.likelihood =
                new Likelihood(instance, estimates.stream().map(Axis::new).toList(), lines);
        this.names = estimates.stream().map(Definition.Estimate::parameter).toList();
        this.own = likelihood.axes.stream()
                .mapToDouble(axis -> axis.place(instance.get(axis.estimate().parameter())))
                .toArray();
    }

    /** The table's options are those of {@code table(...)}, with any {@code from}. */
    public static FitResult run(
            ModelInstance instance,
            Map<String, Object> table,
            List<Definition.Estimate> estimates,
            List<Definition.Observation> observations) {
        return new Fitter(instance, table, estimates, observations).run();
    }

    public static void requireStart(Definition.Estimate estimate, double value) {
        String name = "`" + estimate.parameter() + "`";
        if (!(estimate.low() < estimate.high())) {
            throw Faults.model(
                    "no value of " + name + " lies between " + Numbers.text(estimate.low()) + " and "
                            + Numbers.text(estimate.high()),
                    "give the lower bound first");
        }
        boolean bounded = Double.isFinite(estimate.high());
        if (bounded ? value < estimate.low() || value > estimate.high() : value <= 0) {
            throw Faults.model(
                    "the fit starts from " + name + " = " + Numbers.text(value) + ", which is "
                            + (bounded ? "outside its bounds" : "not positive"),
                    "change that value, or give other bounds with `between`");
        }
    }

    private static <T> List<T> inParallel(int count, double progress, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        Workers.forEach(
                count,
                1,
                (from, to) -> IntStream.range(from, to).forEach(k -> {
                    results.set(k, task.apply(k));
                    Execution.current().progress().add(progress / count);
                }));
        return results;
    }

    private Optional<Ascent> from(int start) {
        double[] offsets = new SobolSequenceGenerator(own.length).skipTo(start + 3);
        try {
            return Optional.of(new Ascent(
                            likelihood,
                            IntStream.range(0, own.length)
                                    .mapToDouble(k -> own[k] + (start == 0 ? 0 : SPREAD * (2 * offsets[k] - 1)))
                                    .toArray(),
                            -1)
                    .climb());
        } catch (EpigraphException refused) {
            if (start == 0) {
                throw refused;
            }
            return Optional.empty();
        }
    }

    private FitResult run() {
        likelihood.chooseDerivatives(own);
        List<Ascent> ends = inParallel(STARTS, 0.4, this::from).stream()
                .flatMap(Optional::stream)
                .toList();
        top = ends.stream()
                .reduce((a, b) ->
                        b.best().log() > a.best().log() + (a.hasConverged() ? SAME : b.hasConverged() ? -SAME : 0)
                                ? b
                                : a)
                .orElseThrow()
                .polish();
        requirePossible();
        for (int round = 0; round < 4 && top.hasConverged(); round++) {
            List<Integer> confounded = Identifiability.confounded(top.best());
            profiles = inParallel(2 * own.length, round == 0 ? 0.6 : 0, k -> {
                Profile profile = new Profile(likelihood, top.best(), k / 2, 2 * (k % 2) - 1, own);
                return confounded.contains(k / 2) ? profile : profile.follow();
            });
            Optional<Likelihood.Value> higher = profiles.stream()
                    .flatMap(profile -> profile.points.stream())
                    .max(Comparator.comparingDouble(Likelihood.Value::log))
                    .filter(point -> point.log() > top.best().log() + SAME);
            if (higher.isEmpty()) {
                break;
            }
            top = new Ascent(likelihood, higher.get().place(), -1).climb().polish();
            profiles = List.of();
        }
        new Doubts(likelihood, top.best(), names, details).raise(ends, profiles);
        return result();
    }

    private void requirePossible() {
        for (int l = 0; l < likelihood.lines.size(); l++) {
            Likelihood.Line line = likelihood.lines.get(l);
            for (int row = 0; row < likelihood.times.length; row++) {
                if (line.distribution() != Distribution.NORMAL
                        && line.cases().isComplete(row)
                        && line.cases().observed(row) > 0
                        && top.best().means()[l][row] <= Distribution.LEAST) {
                    throw line.cases()
                            .table()
                            .fault(
                                    row,
                                    "the count is " + Numbers.text(line.cases().observed(row))
                                            + ", and at the best values found the model gives it no chance",
                                    likelihood.times[row] == 0
                                            ? "nothing has happened by time 0; let the times begin later"
                                            : "seed the infection, start nearer to the data, or add a small background to the mean");
                }
            }
        }
    }

    private FitResult result() {
        Likelihood.Value best = top.best();
        List<FitResult.Parameter> parameters = IntStream.range(0, own.length)
                .mapToObj(k -> {
                    Axis axis = likelihood.axes.get(k);
                    List<Profile> sides = profiles.isEmpty() ? List.of() : profiles.subList(2 * k, 2 * k + 2);
                    IntToDoubleFunction end = side -> sides.isEmpty() ? Double.NaN : axis.value(sides.get(side).end);
                    return new FitResult.Parameter(
                            names.get(k),
                            axis.value(best.place()[k]),
                            end.applyAsDouble(0),
                            end.applyAsDouble(1),
                            Stream.concat(Stream.of(best), sides.stream().flatMap(side -> side.points.stream()))
                                    .sorted(Comparator.comparingDouble(point -> point.place()[k]))
                                    .map(point -> new double[] {axis.value(point.place()[k]), point.log()})
                                    .toList());
                })
                .toList();
        List<FitResult.Column> columns = IntStream.range(0, likelihood.lines.size())
                .mapToObj(l -> {
                    double[] observed =
                            likelihood.lines.get(l).cases().table().columns().get(0);
                    return new FitResult.Column(
                            likelihood.lines.get(l).stated().column(),
                            observed,
                            best.means()[l],
                            IntStream.range(0, observed.length)
                                    .mapToDouble(row -> (observed[row] - best.means()[l][row])
                                            / Math.sqrt(best.variances()[l][row]))
                                    .toArray());
                })
                .toList();
        return new FitResult(parameters, best.log(), !profiles.isEmpty(), likelihood.times, columns, details);
    }
}
