package org.epigraph.runtime.internal.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.FitResult;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;

/** Maximum likelihood from several starts, with profile-likelihood intervals and diagnostics. */
public final class Fitter {
    private final ModelInstance instance;
    private final Likelihood likelihood;
    private final List<String> names;
    private final double[] own;
    private final Details details = new Details();

    private Fitter(ModelInstance instance, StatedFit fit) {
        List<Definition.Estimate> estimates = fit.estimates();
        List<ObservedColumn> lines = fit.columns();
        details.on(fit.calendar());
        lines.stream()
                .flatMap(line -> line.cases().warnings().stream())
                .distinct()
                .forEach(details::note);
        estimates.forEach(estimate -> requireStart(estimate, instance.get(estimate.parameter())));
        lines.forEach(line -> line.requireKnownTerms(instance));
        this.instance = instance;
        this.likelihood = new Likelihood(
                instance,
                estimates.stream()
                        .map(estimate -> ParameterScale.of(estimate, instance))
                        .toList(),
                lines);
        this.names = estimates.stream().map(Definition.Estimate::parameter).toList();
        this.own = likelihood.scales.stream()
                .mapToDouble(scale -> scale.place(instance.get(scale.estimate().parameter())))
                .toArray();
    }

    public static FitResult run(ModelInstance instance, StatedFit fit) {
        return new Fitter(instance, fit).run();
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

    private FitResult run() {
        MultiStart search = new MultiStart(likelihood, own);
        requirePossible(search.top.best());
        search.profile();
        List<Integer> confounded =
                new FitDiagnostics(likelihood, search.top.best(), names, details).report(search.ends, search.profiles);
        if (search.cutShort) {
            details.note(
                    "a part of the search reached its limit on work, so a better fit may exist; give bounds with `between`");
        }
        likelihood.lines.stream()
                .flatMap(line -> Stream.of(line.stated().terms()))
                .distinct()
                .filter(term -> Term.missesMoves(term, instance))
                .forEach(term ->
                        details.line(term + " counts the transition, and leaves out those whom a `move` takes"));
        return result(search.top.best(), search.profiles, confounded);
    }

    private void requirePossible(Likelihood.Value best) {
        for (int l = 0; l < likelihood.lines.size(); l++) {
            ObservedColumn line = likelihood.lines.get(l);
            for (int row = 0; row < likelihood.times.length; row++) {
                if (line.distribution() != Distribution.NORMAL
                        && line.cases().isComplete(row)
                        && line.cases().observed(row) > 0
                        && best.means()[l][row] <= Distribution.LEAST) {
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

    private FitResult result(Likelihood.Value best, List<Profile> profiles, List<Integer> confounded) {
        List<FitResult.Parameter> parameters = IntStream.range(0, own.length)
                .mapToObj(k -> {
                    ParameterScale scale = likelihood.scales.get(k);
                    List<Profile> sides = profiles.isEmpty() ? List.of() : profiles.subList(2 * k, 2 * k + 2);
                    IntToDoubleFunction end = side -> sides.isEmpty() ? Double.NaN : scale.value(sides.get(side).end);
                    return new FitResult.Parameter(
                            names.get(k),
                            scale.value(best.place()[k]),
                            end.applyAsDouble(0),
                            end.applyAsDouble(1),
                            Stream.concat(Stream.of(best), sides.stream().flatMap(side -> side.points.stream()))
                                    .sorted(Comparator.comparingDouble(point -> point.place()[k]))
                                    .map(point -> new double[] {scale.value(point.place()[k]), point.log()})
                                    .toList());
                })
                .toList();
        List<FitResult.Column> columns = IntStream.range(0, likelihood.lines.size())
                .mapToObj(l -> {
                    Cases cases = likelihood.lines.get(l).cases();
                    double[] observed = cases.table().column(cases.column());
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
        double[][] covariance =
                profiles.isEmpty() ? Covariance.unknown(own.length) : Covariance.at(likelihood, best, confounded);
        return new FitResult(
                parameters, covariance, best.log(), !profiles.isEmpty(), likelihood.times, columns, details);
    }
}
