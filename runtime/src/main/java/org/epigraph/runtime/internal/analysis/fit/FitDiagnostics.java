package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;

/**
 * Adds the warnings about a finished fit: no convergence, confounded parameters, other maxima, estimates on a bound,
 * and overdispersion.
 */
record FitDiagnostics(Likelihood likelihood, Likelihood.Value top, List<String> names, Details details) {
    /** {@code profiles} has the lower and the upper side of each parameter; it is empty if the search did not converge. Returns the parameters that are confounded. */
    List<Integer> report(List<FisherScoring> ends, List<Profile> profiles) {
        details.field(
                "starts",
                ends.stream()
                        .map(end -> Details.object(
                                "estimates",
                                likelihood.values(end.best().place()),
                                "logLikelihood",
                                end.best().log(),
                                "converged",
                                end.hasConverged()))
                        .toList());
        if (profiles.isEmpty()) {
            details.note(
                    "the search did not converge: these are only the best values that it met, and there are no intervals; start nearer to the data, or fit fewer parameters");
            return List.of();
        }
        List<Integer> loose = confounded(profiles);
        otherEnds(ends, loose);
        IntStream.range(0, names.size())
                .filter(k -> !loose.contains(k))
                .forEach(k -> bounds(k, profiles.subList(2 * k, 2 * k + 2)));
        IntStream.range(0, likelihood.lines.size()).forEach(this::spread);
        return loose;
    }

    private List<Integer> confounded(List<Profile> profiles) {
        List<Integer> exactly = Identifiability.confounded(top);
        List<Integer> nearly = Identifiability.confounded(top, 1e-3).stream()
                .filter(k -> Double.isNaN(profiles.get(2 * k).end + profiles.get(2 * k + 1).end))
                .toList();
        List<Integer> loose = !exactly.isEmpty() || nearly.size() < 2 ? exactly : nearly;
        if (!loose.isEmpty()) {
            details.field("confounded", loose.stream().map(names::get).toList())
                    .note(
                            "the data fix only a combination of "
                                    + String.join(
                                            " and ",
                                            loose.stream().map(names::get).toList())
                                    + ", so their estimates are one choice among many and their intervals are open; fix one of them, or add other data");
        }
        return loose;
    }

    private void otherEnds(List<FisherScoring> ends, List<Integer> loose) {
        ends.stream()
                .filter(FisherScoring::hasConverged)
                .map(FisherScoring::best)
                .filter(end -> end.log() < top.log() - 1e-2
                        || IntStream.range(0, names.size())
                                .anyMatch(k -> !loose.contains(k)
                                        && Math.abs(end.place()[k] - top.place()[k])
                                                > 1e-2 + 0.2 * Identifiability.standardError(top, k)))
                .max(Comparator.comparingDouble(Likelihood.Value::log))
                .ifPresent(other -> details.note("the starts ended in different places; the next best is "
                        + likelihood.values(other.place()).entrySet().stream()
                                .map(each -> each.getKey() + " = " + Numbers.rounded(each.getValue(), 4))
                                .collect(Collectors.joining(", "))
                        + ", where the log-likelihood is "
                        + (top.log() - other.log() < 1e-2
                                ? "the same"
                                : Numbers.rounded(top.log() - other.log(), 3) + " lower")
                        + (top.log() - other.log() < Profile.DROP
                                ? ". The data do not rule it out, and the intervals may not hold it"
                                : "")));
    }

    private void bounds(int parameter, List<Profile> sides) {
        String name = names.get(parameter);
        Definition.Estimate range = likelihood.scales.get(parameter).estimate();
        int side = Identifiability.boundOf(top, parameter);
        if (side != 0) {
            double bound = side < 0 ? range.low() : range.high();
            details.note(
                    Double.isFinite(bound)
                            ? "the estimate of " + name + " sits on its bound " + Numbers.text(bound)
                            : "the estimate of " + name + " has no upper bound: the larger, the better it fits");
        } else if (top.isFlatIn(parameter) && !likelihood.scales.get(parameter).isWhole()) {
            boolean acts = sides.stream()
                    .flatMap(profile -> profile.points.stream())
                    .anyMatch(point -> point.log() < top.log() - 1e-3);
            details.note(
                    acts
                            ? "the likelihood is level around the estimate of " + name
                                    + ", so values nearby fit just as well; read its interval"
                            : name + " has no effect on the likelihood, so the data say nothing of it");
        }
        sides.stream()
                .flatMap(profile -> profile.warning.stream())
                .distinct()
                .forEach(warning -> details.note("for " + name + ", " + warning));
    }

    /** Tests Poisson counts for overdispersion by Pearson's statistic. */
    private void spread(int line) {
        ObservedColumn own = likelihood.lines.get(line);
        int[] rows = IntStream.range(0, likelihood.times.length)
                .filter(own.cases()::isComplete)
                .toArray();
        int freedom = rows.length - names.size();
        double squares = Arrays.stream(rows)
                .mapToDouble(row ->
                        Math.pow(own.cases().observed(row) - top.means()[line][row], 2) / top.variances()[line][row])
                .sum();
        if (own.distribution() == Distribution.POISSON
                && freedom > 0
                && squares > 2.0 * freedom
                && Gamma.regularizedGammaQ(freedom / 2.0, Math.min(squares, 1e3 * freedom) / 2) < 1e-3) {
            details.note("the counts of " + own.stated().column() + " vary " + Numbers.rounded(squares / freedom, 2)
                    + " times as much as poisson allows, so the intervals are too narrow; "
                    + (own.cases().warnings().isEmpty()
                            ? "use negativeBinomial, and fit its dispersion"
                            : "first settle what the table's rows cover"));
        }
    }
}
