package org.epigraph.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.cli.report.Plot.Data;
import org.epigraph.runtime.internal.result.FitResult;
import org.epigraph.runtime.internal.result.SensitivityResult;

/** The figures of a fit and of a sensitivity analysis. */
final class DecisionFigures {
    /** Half of the 95% quantile of chi-squared with one degree of freedom. */
    private static final double DROP = 1.9207;

    /** Receives the figures as they are made. */
    interface Sink {
        void add(String name, String caption, Plot plot);
    }

    private DecisionFigures() {}

    static void fit(FitResult fit, Sink figures) {
        for (int c = 0; c < fit.columns().size(); c++) {
            FitResult.Column column = fit.columns().get(c);
            String suffix = c == 0 ? "" : "-" + (c + 1);
            figures.add(
                    c == 0 ? "" : "data" + suffix,
                    "The data of " + column.name() + " as points, and the fitted mean as a line.",
                    new Plot("time", column.name())
                            .layer(
                                    "line",
                                    against(fit.times(), column.fitted()),
                                    "size",
                                    1.0,
                                    "color",
                                    Plot.COLOURS.get(0))
                            .layer("point", against(fit.times(), column.observed()), "size", 3.0, "color", "#000000"));
            figures.add(
                    "residuals" + suffix,
                    "The residuals of " + column.name()
                            + ", in standard deviations. They should show no pattern, and mostly lie within the dashed lines.",
                    new Plot("time", "residual")
                            .layer("hline", levels(-2, 2), "linetype", "dashed", "color", "#777777")
                            .layer(
                                    "point",
                                    against(fit.times(), column.residuals()),
                                    "size",
                                    3.0,
                                    "color",
                                    Plot.COLOURS.get(0)));
        }
        for (int k = 0; k < fit.parameters().size(); k++) {
            FitResult.Parameter parameter = fit.parameters().get(k);
            Data profile = new Data("x", "y");
            parameter.profile().stream()
                    .filter(point -> point[1] > fit.logLikelihood() - 4 * DROP)
                    .forEach(point -> profile.add(point[0], point[1] - fit.logLikelihood()));
            if (parameter.profile().size() > 1) {
                Plot plot = new Plot(parameter.name(), "log-likelihood, less the greatest")
                        .layer("hline", levels(-DROP), "linetype", "dashed", "color", "#777777")
                        .layer("line", profile, "size", 1.0, "color", Plot.COLOURS.get(0))
                        .layer("point", profile, "size", 2.0, "color", Plot.COLOURS.get(0));
                double least = parameter.profile().get(0)[0];
                figures.add(
                        "profile-" + (k + 1),
                        "The profile of " + parameter.name()
                                + ". Its 95% interval is where it lies above the dashed line.",
                        least > 0 && parameter.profile().get(parameter.profile().size() - 1)[0] > 100 * least
                                ? plot.logarithmic("x")
                                : plot);
            }
        }
    }

    private static Data against(double[] times, double[] values) {
        Data data = new Data("x", "y");
        IntStream.range(0, times.length)
                .filter(k -> Double.isFinite(values[k]))
                .forEach(k -> data.add(times[k], values[k]));
        return data;
    }

    private static Data levels(double... heights) {
        Data data = new Data("yintercept");
        Arrays.stream(heights).forEach(data::add);
        return data;
    }

    static void sensitivity(SensitivityResult result, Sink figures) {
        List<String> outcomes =
                result.outcomes().stream().map(SensitivityResult.Outcome::name).toList();
        Data bars = new Data("x", "y", "fill");
        result.parameters()
                .forEach(parameter -> outcomes.forEach(outcome ->
                        result.elasticity(outcome, parameter).ifPresent(value -> bars.add(parameter, value, outcome))));
        if (!bars.isEmpty()) {
            figures.add(
                    "",
                    "By how many percent each outcome changes when a parameter rises by one percent.",
                    new Plot("parameter", "elasticity")
                            .layer("bar", bars, "stat", "identity", "position", "dodge")
                            .layer("hline", levels(0), "color", "#777777")
                            .scale(
                                    "fill",
                                    "name",
                                    "outcome",
                                    "limits",
                                    outcomes,
                                    "values",
                                    Plot.COLOURS.subList(0, outcomes.size())));
        }
    }
}
