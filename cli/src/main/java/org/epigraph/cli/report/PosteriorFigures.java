package org.epigraph.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.epigraph.cli.report.Plot.Data;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.result.ForecastResult;
import org.epigraph.runtime.internal.result.PosteriorResult;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.SideBySide;
import org.epigraph.runtime.internal.result.Spread;
import org.epigraph.runtime.internal.support.Numbers;

/** The figures of a sample and of a forecast. */
final class PosteriorFigures {
    /** More points than a figure can show only make its file large. */
    private static final int MAX_POINTS = 1_000;

    private static final int MAX_PAIRS = 10;
    private static final int MAX_TIMES = 500;

    private PosteriorFigures() {}

    private static IntStream shown(int count, int most) {
        int stride = Workers.pieces(count, most);
        return IntStream.range(0, count).filter(k -> k % stride == 0 || k == count - 1);
    }

    /** The first figure of a result has the name "", and later ones are numbered within their kind. */
    private static DecisionFigures.Sink named(DecisionFigures.Sink figures) {
        Map<String, Integer> counts = new HashMap<>();
        return (kind, caption, plot) -> {
            boolean first = counts.isEmpty();
            int number = counts.merge(kind, 1, Integer::sum);
            figures.add(first ? "" : number == 1 ? kind : kind + "-" + number, caption, plot);
        };
    }

    static void sample(PosteriorResult result, DecisionFigures.Sink sink) {
        DecisionFigures.Sink figures = named(sink);
        boolean fitted = !result.columns().isEmpty();
        result.drawn().forEach(parameter -> densities(parameter, fitted ? "posterior" : "draws", figures));
        if (!fitted) {
            return;
        }
        for (PosteriorResult.Column column : result.columns()) {
            Data band = new Data("x", "ymin", "ymax");
            Data median = new Data("x", "y");
            shown(column.times().length, MAX_TIMES).forEach(k -> {
                Band at = column.predicted().get(k);
                band.add(column.times()[k], at.low(), at.high());
                median.add(column.times()[k], at.median());
            });
            figures.add(
                    "predicted",
                    "The data of " + column.name()
                            + " as points, over the median and the 95% band of a new observation.",
                    new Plot("time", column.name())
                            .layer("ribbon", band, "alpha", 0.2, "size", 0.0, "fill", Plot.COLOURS.get(0))
                            .layer("line", median, "size", 1.0, "color", Plot.COLOURS.get(0))
                            .layer("point", observed(column), "size", 2.5, "color", "#000000"));
        }
        pairs(result, figures);
        result.drawn().forEach(parameter -> trace(parameter, result.chains(), figures));
    }

    private static Data observed(PosteriorResult.Column column) {
        Data points = new Data("x", "y");
        shown(column.times().length, MAX_POINTS)
                .filter(k -> Double.isFinite(column.observed()[k]))
                .forEach(k -> points.add(column.times()[k], column.observed()[k]));
        return points;
    }

    private static void densities(PosteriorResult.Parameter parameter, String label, DecisionFigures.Sink figures) {
        Data steps = new Data("x", "y", "color");
        for (PosteriorResult.Bin bin : parameter.histogram()) {
            steps.add(bin.from(), bin.posterior(), label);
            steps.add(bin.to(), bin.posterior(), label);
        }
        parameter.histogram().forEach(bin -> steps.add((bin.from() + bin.to()) / 2, bin.prior(), "prior"));
        if (!steps.isEmpty()) {
            figures.add(
                    "density",
                    "The prior of " + parameter.name() + ", and the histogram of its draws.",
                    new Plot(parameter.name(), "density")
                            .layer("path", steps, "size", 1.0)
                            .colours("", List.of(label, "prior")));
        }
    }

    private static void trace(PosteriorResult.Parameter parameter, int[] chains, DecisionFigures.Sink figures) {
        Data lines = new Data("x", "y", "color");
        List<String> names = new ArrayList<>();
        for (int chain : IntStream.of(chains).distinct().toArray()) {
            int[] own = IntStream.range(0, chains.length)
                    .filter(k -> chains[k] == chain)
                    .toArray();
            names.add(Integer.toString(chain));
            shown(own.length, MAX_POINTS / 4)
                    .forEach(k -> lines.add(k + 1.0, parameter.draws()[own[k]], Integer.toString(chain)));
        }
        figures.add(
                "trace",
                "The draws of " + parameter.name() + " in each chain. They should overlap, and show no trend.",
                new Plot("draw", parameter.name())
                        .layer("line", lines, "size", 0.4)
                        .colours("chain", names));
    }

    /** Of many parameters, the pairs that are most correlated. */
    private static void pairs(PosteriorResult result, DecisionFigures.Sink figures) {
        record Pair(PosteriorResult.Parameter x, PosteriorResult.Parameter y, double correlation) {}
        List<PosteriorResult.Parameter> all = result.drawn();
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            for (PosteriorResult.Parameter y : all.subList(i + 1, all.size())) {
                if (all.get(i).sd() > 0 && y.sd() > 0) {
                    pairs.add(new Pair(
                            all.get(i),
                            y,
                            new PearsonsCorrelation().correlation(all.get(i).draws(), y.draws())));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
        for (Pair pair : pairs.subList(0, Math.min(MAX_PAIRS, pairs.size()))) {
            Data points = new Data("x", "y");
            shown(pair.x().draws().length, MAX_POINTS)
                    .forEach(k -> points.add(pair.x().draws()[k], pair.y().draws()[k]));
            figures.add(
                    "pair",
                    "The draws of " + pair.x().name() + " and " + pair.y().name() + ". Their correlation is "
                            + Numbers.rounded(pair.correlation(), 2) + ".",
                    new Plot(pair.x().name(), pair.y().name())
                            .layer("point", points, "size", 1.5, "alpha", 0.4, "color", Plot.COLOURS.get(0)));
        }
    }

    static void forecast(ForecastResult result, DecisionFigures.Sink sink) {
        DecisionFigures.Sink figures = named(sink);
        String bands = " Lines are medians, and bands hold 50% and 95% of the draws.";
        for (PosteriorResult.Column column : result.data()) {
            if (result.predicted(column.name()).stream().anyMatch(band -> Double.isFinite(band.mean()))) {
                boolean comparable = result.comparable().contains(column.name());
                figures.add(
                        "predicted",
                        "New observations of " + column.name()
                                + (comparable ? ", with the data as points." : ", at the forecast's own intervals.")
                                + bands,
                        fan(result, column.name(), own -> own.predicted().get(column.name()))
                                .layer(
                                        "point",
                                        comparable ? observed(column) : new Data("x", "y"),
                                        "size",
                                        2.5,
                                        "color",
                                        "#000000"));
            }
        }
        for (String output : result.bands().outputs().keySet()) {
            figures.add(
                    "output",
                    "The output " + output + "." + bands,
                    fan(result, output, own -> own.outputs().get(output).values()));
        }
        if (result.bands().outputs().isEmpty()) {
            figures.add(
                    "infected",
                    "The infected share." + bands,
                    fan(result, "infected share", ForecastResult.Bands::infected));
        }
    }

    /** The model and its scenarios together. */
    private static Plot fan(ForecastResult result, String label, Function<ForecastResult.Bands, List<Spread>> curve) {
        Map<String, Reported> all = new SideBySide(result).all();
        double[] times = result.times();
        Data outer = new Data("x", "ymin", "ymax", "fill");
        Data inner = new Data("x", "ymin", "ymax", "fill");
        Data medians = new Data("x", "y", "color");
        all.forEach((name, own) -> {
            List<Spread> spreads = curve.apply(((ForecastResult) own).bands());
            shown(times.length, MAX_TIMES)
                    .filter(k -> Double.isFinite(spreads.get(k).mean()))
                    .forEach(k -> {
                        outer.add(
                                times[k],
                                spreads.get(k).at(0.025),
                                spreads.get(k).at(0.975),
                                name);
                        inner.add(
                                times[k],
                                spreads.get(k).at(0.25),
                                spreads.get(k).at(0.75),
                                name);
                        medians.add(times[k], spreads.get(k).at(0.5), name);
                    });
        });
        return new Plot("time", label)
                .layer("ribbon", outer, "alpha", 0.15, "size", 0.0)
                .layer("ribbon", inner, "alpha", 0.25, "size", 0.0)
                .layer(times.length > 1 ? "line" : "point", medians, "size", 1.0, "show_legend", all.size() > 1)
                .colours("scenario", List.copyOf(all.keySet()));
    }
}
