package org.epigraph.runtime.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epigraph.runtime.Fit;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The outcome of a {@code fit}.
 *
 * @param covariances of the estimates, in their order; NaN where there is none
 */
public record FitResult(
        List<Parameter> parameters,
        double[][] covariances,
        double logLikelihood,
        boolean converged,
        double[] times,
        List<Column> columns,
        Details details)
        implements Fit, Reported {
    /**
     * An end that the data do not bound is NaN.
     *
     * @param profile values in rising order, each with the best log-likelihood there
     */
    public record Parameter(String name, double estimate, double low, double high, List<double[]> profile) {}

    /** The residuals are Pearson's. */
    public record Column(String name, double[] observed, double[] fitted, double[] residuals) {}

    @Override
    public String analysis() {
        return "fit";
    }

    @Override
    public Map<String, Double> estimates() {
        Map<String, Double> estimates = new LinkedHashMap<>();
        parameters.forEach(parameter -> estimates.put(parameter.name(), parameter.estimate()));
        return estimates;
    }

    private int index(String name) {
        int index = List.copyOf(estimates().keySet()).indexOf(name);
        if (index < 0) {
            throw Faults.model(
                    "`" + name + "` was not fitted",
                    "the fitted parameters are " + estimates().keySet());
        }
        return index;
    }

    private static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble covariance(String first, String second) {
        return ifFinite(covariances[index(first)][index(second)]);
    }

    @Override
    public OptionalDouble low(String parameter) {
        return ifFinite(parameters.get(index(parameter)).low());
    }

    @Override
    public OptionalDouble high(String parameter) {
        return ifFinite(parameters.get(index(parameter)).high());
    }

    private double aic() {
        return 2.0 * parameters.size() - 2 * logLikelihood;
    }

    private Map<String, Object> byColumn(Function<Column, double[]> values) {
        return Details.byName(columns.stream().map(Column::name).toList(), k -> values.apply(columns.get(k)));
    }

    @Override
    public Map<String, Object> ownFields() {
        List<String> names = List.copyOf(estimates().keySet());
        return Details.object(
                "estimates",
                estimates(),
                "intervals",
                Details.byName(names, k ->
                        new double[] {parameters.get(k).low(), parameters.get(k).high()}),
                "covariance",
                Details.byName(names, i -> Details.byName(names, j -> covariances[i][j])),
                "logLikelihood",
                logLikelihood,
                "aic",
                aic(),
                "converged",
                converged,
                "time",
                times,
                "observed",
                byColumn(Column::observed),
                "fitted",
                byColumn(Column::fitted),
                "residuals",
                byColumn(Column::residuals));
    }

    @Override
    public List<String> ownLines() {
        DoubleFunction<String> end = value -> Double.isNaN(value) ? "open" : Numbers.rounded(value, 4);
        return Lists.join(
                List.of((converged ? "" : "did not converge; ") + "log-likelihood " + Numbers.brief(logLikelihood)
                        + ", AIC " + Numbers.brief(aic())),
                Compartments.aligned(Lists.join(
                        List.of(List.of("parameter", "estimate", "95% interval")),
                        parameters.stream()
                                .map(each -> List.of(
                                        each.name(),
                                        Numbers.rounded(each.estimate(), 5),
                                        converged ? end.apply(each.low()) + " to " + end.apply(each.high()) : "-"))
                                .toList())));
    }

    @Override
    public List<Table> ownTables() {
        return List.of(
                new Table(
                        "",
                        List.of("parameter", "estimate", "low", "high"),
                        () -> parameters.stream()
                                .map(each -> List.of(each.name(), each.estimate(), each.low(), each.high()))),
                new Table(
                        "fitted",
                        List.of("time", "column", "observed", "fitted", "residual"),
                        () -> columns.stream()
                                .flatMap(column -> IntStream.range(0, times.length)
                                        .mapToObj(k -> List.of(
                                                times[k],
                                                column.name(),
                                                column.observed()[k],
                                                column.fitted()[k],
                                                column.residuals()[k])))),
                new Table(
                        "profiles",
                        List.of("parameter", "value", "logLikelihood"),
                        () -> parameters.stream()
                                .flatMap(each -> each.profile().stream()
                                        .map(point -> List.of(each.name(), point[0], point[1])))));
    }
}
