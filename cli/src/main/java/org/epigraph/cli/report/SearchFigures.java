package org.epigraph.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.cli.report.Plot.Data;
import org.epigraph.runtime.internal.result.OptimumResult;
import org.epigraph.runtime.internal.result.SweepMapResult;

/** The figures of an optimum, and of a sweep of two parameters. */
final class SearchFigures {
    /** More cells than a figure can show only make its file large. */
    private static final int MAX_SIDE = 60;

    private static final String MET = "met";
    private static final String UNMET = "not met";
    private static final String MARK = Plot.COLOURS.get(1);

    private SearchFigures() {}

    static void sweep(SweepMapResult map, DecisionFigures.Sink figures) {
        double[] xs = map.values();
        double[] ys = map.secondValues();
        double[][] all = map.levels();
        double[][] levels = shown(xs.length).mapToObj(i -> thinned(all[i])).toArray(double[][]::new);
        Data lines = new Data("x", "y", "group");
        Data dots = new Data("x", "y");
        double group = 0;
        for (double[][] line : map.threshold()) {
            group++;
            for (double[] point : line) {
                lines.add(point[0], point[1], group);
            }
            if (line.length == 1) {
                dots.add(line[0][0], line[0][1]);
            }
        }
        figures.add(
                "",
                "The " + map.levelName() + " in the long run." + (lines.isEmpty() ? "" : " The line is the threshold.")
                        + (Stream.of(levels).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)
                                ? " In grey cells the model oscillates."
                                : ""),
                new Plot(map.parameter(), map.secondParameter())
                        .cells(thinned(xs), thinned(ys), levels, map.levelName())
                        .layer("path", lines, "size", 1.2, "color", MARK)
                        .layer("point", dots, "size", 3.0, "color", MARK));
    }

    private static IntStream shown(int count) {
        int side = Math.min(count, MAX_SIDE);
        return IntStream.range(0, side).map(k -> k * (count - 1) / Math.max(1, side - 1));
    }

    private static double[] thinned(double[] values) {
        return shown(values.length).mapToDouble(k -> values[k]).toArray();
    }

    static void optimum(OptimumResult result, DecisionFigures.Sink figures) {
        String best = result.found().isPresent() ? " The diamond is the best." : "";
        if (result.parameters().size() == 2) {
            map(result, best, figures);
            return;
        }
        for (int k = 0; k < result.parameters().size(); k++) {
            figures.add(
                    k == 0 ? "" : "scan-" + (k + 1),
                    "The goal over the range of " + result.parameters().get(k)
                            + (result.parameters().size() == 1
                                    ? "."
                                    : ", with the other parameters spread over theirs.")
                            + best,
                    along(result, k));
        }
    }

    private static Plot along(OptimumResult result, int parameter) {
        Data points = new Data("x", "y", "color");
        Data curve = new Data("x", "y");
        for (OptimumResult.Point point : result.scan()) {
            points.add(point.values()[parameter], point.goal(), point.feasible() ? MET : UNMET);
            if (result.parameters().size() == 1) {
                curve.add(point.values()[parameter], point.goal());
            }
        }
        Data best = new Data("x", "y");
        result.found().ifPresent(point -> best.add(point.values()[parameter], point.goal()));
        boolean restricts =
                result.scan().stream().anyMatch(point -> !point.feasible() && Double.isFinite(point.goal()));
        return marked(
                new Plot(result.parameters().get(parameter), "goal")
                        .layer("line", curve, "size", 0.5, "color", "#BBBBBB")
                        .layer("point", points, "size", 2.0, "show_legend", restricts)
                        .scale(
                                "color",
                                "name",
                                "condition",
                                "limits",
                                List.of(MET, UNMET),
                                "values",
                                List.of(Plot.COLOURS.get(0), "#BBBBBB")),
                best);
    }

    private static void map(OptimumResult result, String ofTheBest, DecisionFigures.Sink figures) {
        IntFunction<double[]> axis = k -> result.scan().stream()
                .mapToDouble(point -> point.values()[k])
                .distinct()
                .toArray();
        double[] xs = axis.apply(0);
        double[] ys = axis.apply(1);
        double[][] goals = new double[xs.length][ys.length];
        for (int k = 0; k < result.scan().size(); k++) {
            OptimumResult.Point point = result.scan().get(k);
            goals[k / ys.length][k % ys.length] = point.feasible() ? point.goal() : Double.NaN;
        }
        Data best = new Data("x", "y");
        result.found().ifPresent(point -> best.add(point.values()[0], point.values()[1]));
        figures.add(
                "",
                "The goal over both ranges." + ofTheBest
                        + (result.scan().stream().allMatch(OptimumResult.Point::feasible)
                                ? ""
                                : " In grey cells the condition is not met, or the model fails."),
                marked(
                        new Plot(result.parameters().get(0), result.parameters().get(1)).cells(xs, ys, goals, "goal"),
                        best));
    }

    private static Plot marked(Plot plot, Data best) {
        return plot.layer("point", best, "size", 7.0, "shape", 18.0, "color", MARK);
    }
}
