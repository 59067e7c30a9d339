package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.Posterior;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.TimedTable;

/**
 * The outcome of a {@code sample}.
 *
 * @param chains for each draw, the chain that it is from, counted from 1
 * @param columns those of the fit, if there is one
 */
public record PosteriorResult(List<Parameter> drawn, int[] chains, List<Column> columns, Origin origin, Details details)
        implements Posterior, Reported {
    /** One parameter's draws, and what they come to. */
    public record Parameter(
            String name, double[] draws, Band band, double sd, double rhat, double ess, List<Bin> histogram) {}

    /** The mean densities between two values. */
    public record Bin(double from, double to, double prior, double posterior) {}

    /**
     * The data, with the band of a new observation at each row.
     *
     * @param misfit a warning, if the data lie outside the band too often
     */
    public record Column(
            String name, double[] times, double[] observed, List<Band> predicted, Optional<String> misfit) {}

    /**
     * What the draws rest on, for a forecast to go on from.
     *
     * @param fit the place of the fit among the model's analyses; negative if there is none
     * @param table the fit's data; null if there is none
     */
    public record Origin(String model, int fit, TimedTable table, long seed) {}

    @Override
    public String analysis() {
        return "sample";
    }

    @Override
    public List<String> parameters() {
        return drawn.stream().map(Parameter::name).toList();
    }

    private Parameter named(String name) {
        int index = parameters().indexOf(name);
        if (index < 0) {
            throw Faults.model("`" + name + "` was not drawn", "the drawn parameters are " + parameters());
        }
        return drawn.get(index);
    }

    @Override
    public double[] draws(String parameter) {
        return named(parameter).draws().clone();
    }

    /** The values of one draw, counted from 0. */
    public Map<String, Double> draw(int number) {
        Map<String, Double> values = new LinkedHashMap<>();
        drawn.forEach(parameter -> values.put(parameter.name(), parameter.draws()[number]));
        return values;
    }

    @Override
    public Band summary(String parameter) {
        return named(parameter).band();
    }

    @Override
    public double rhat(String parameter) {
        return named(parameter).rhat();
    }

    @Override
    public double ess(String parameter) {
        return named(parameter).ess();
    }

    private static final List<String> MEASURES = List.of("mean", "sd", "median", "low", "high", "rhat", "ess");

    private static List<Double> measures(Parameter each) {
        Band band = each.band();
        return List.of(band.mean(), each.sd(), band.median(), band.low(), band.high(), each.rhat(), each.ess());
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> fields = Details.object("draws", chains.length, "seed", origin.seed());
        fields.putAll(Details.byName(
                MEASURES,
                m -> Details.byName(parameters(), k -> measures(drawn.get(k)).get(m))));
        return fields;
    }

    @Override
    public List<String> ownLines() {
        return Lists.join(
                List.of(Numbers.count(chains.length, "draw") + ", seed " + origin.seed()),
                Compartments.aligned(Lists.join(
                        List.of(List.of("parameter", "mean", "sd", "median", "95% interval", "rhat", "ess")),
                        drawn.stream()
                                .map(each -> List.of(
                                        each.name(),
                                        Numbers.rounded(each.band().mean(), 4),
                                        Numbers.rounded(each.sd(), 2),
                                        Numbers.rounded(each.band().median(), 4),
                                        Spread.interval(each.band()),
                                        String.format(Locale.ROOT, "%.3f", each.rhat()),
                                        Long.toString(Math.round(each.ess()))))
                                .toList())));
    }

    @Override
    public List<Table> ownTables() {
        List<Table> tables = new ArrayList<>();
        tables.add(new Table(
                "",
                Lists.join(List.of("parameter"), MEASURES),
                () -> drawn.stream().map(each -> Lists.join(List.of(each.name()), measures(each)))));
        // No parameter's name begins with a dot, and R's package posterior knows these two.
        tables.add(new Table(
                "draws",
                Lists.join(List.of(".draw", ".chain"), parameters()),
                () -> IntStream.range(0, chains.length)
                        .mapToObj(k -> Lists.join(List.of(k + 1, chains[k]), List.copyOf(draw(k).values())))));
        if (!columns.isEmpty()) {
            tables.add(new Table(
                    "predicted",
                    Lists.join(List.of("time", "column", "observed"), Spread.PARTS),
                    () -> columns.stream()
                            .flatMap(column -> IntStream.range(0, column.times().length)
                                    .mapToObj(row -> Lists.join(
                                            List.of(column.times()[row], column.name(), column.observed()[row]),
                                            Spread.parts(column.predicted().get(row)))))));
        }
        return tables;
    }
}
