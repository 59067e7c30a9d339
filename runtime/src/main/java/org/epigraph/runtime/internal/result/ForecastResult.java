package org.epigraph.runtime.internal.result;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.Forecast;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;

/**
 * The outcome of a {@code forecast}, for the model or for one of its scenarios.
 *
 * @param data the columns of the fit that the draws rest on
 * @param comparable the columns whose rows cover the same intervals as their predictions
 * @param cutShort the targets whose last value is a flow over less than a whole step
 */
public record ForecastResult(
        String model,
        Optional<String> scenarioName,
        double[] times,
        Bands bands,
        List<PosteriorResult.Column> data,
        List<String> comparable,
        List<String> cutShort,
        Details details)
        implements Forecast, Reported {
    /** Each list has an entry for each time. */
    public record Bands(
            Map<String, List<Spread>> fractions,
            List<Spread> infected,
            Spread infectedPeak,
            Map<String, List<Spread>> predicted,
            Map<String, Output> outputs,
            Map<String, Spread> averted) {}

    public record Output(List<Spread> values, Spread total, Spread peak) {}

    @Override
    public String analysis() {
        return "forecast";
    }

    @Override
    public double[] times() {
        return times.clone();
    }

    private static <T> T named(Map<String, T> all, String kind, String name) {
        if (!all.containsKey(name)) {
            throw Faults.model("there is no " + kind + " `" + name + "`", "the " + kind + "s are " + all.keySet());
        }
        return all.get(name);
    }

    private static List<Band> bandsOf(List<Spread> curve) {
        return curve.stream().map(Spread::band).toList();
    }

    @Override
    public List<Band> fractions(String compartment) {
        return bandsOf(named(bands.fractions(), "compartment", compartment));
    }

    @Override
    public List<Band> values(String output) {
        return bandsOf(named(bands.outputs(), "output", output).values());
    }

    @Override
    public Band total(String output) {
        return named(bands.outputs(), "output", output).total().band();
    }

    @Override
    public Band peak(String output) {
        return named(bands.outputs(), "output", output).peak().band();
    }

    @Override
    public List<Band> predicted(String column) {
        return bandsOf(named(bands.predicted(), "fitted column", column));
    }

    @Override
    public Band averted(String output) {
        if (scenarioName.isEmpty()) {
            throw Faults.model("the model itself averts nothing", "ask the forecast of a scenario");
        }
        return named(bands.averted(), "output", output).band();
    }

    @Override
    public ForecastResult scenario(String name) {
        return (ForecastResult) details.requireScenario(name);
    }

    /** The time of the last observation, or 0. */
    public double referenceTime() {
        return data.stream()
                .flatMapToDouble(column -> IntStream.range(0, column.times().length)
                        .filter(row -> Double.isFinite(column.observed()[row]))
                        .mapToDouble(row -> column.times()[row]))
                .max()
                .orElse(0);
    }

    private static Map<String, Object> fieldsOf(Spread spread) {
        return Details.byName(Spread.PARTS, Spread.parts(spread.band())::get);
    }

    private static Map<String, Object> fieldsOf(List<Spread> curve) {
        List<Band> all = bandsOf(curve);
        return Details.byName(
                Spread.PARTS,
                part -> all.stream()
                        .mapToDouble(band -> Spread.parts(band).get(part))
                        .toArray());
    }

    private static <T> Map<String, Object> each(Map<String, T> all, Function<T, Object> fields) {
        List<String> names = List.copyOf(all.keySet());
        return Details.byName(names, k -> fields.apply(all.get(names.get(k))));
    }

    @Override
    public Map<String, Object> ownFields() {
        Map<String, Object> fields = Details.object(
                "time", times,
                "referenceTime", referenceTime(),
                "fractions", each(bands.fractions(), ForecastResult::fieldsOf),
                "outputs",
                        each(
                                bands.outputs(),
                                output -> Details.object(
                                        "values",
                                        fieldsOf(output.values()),
                                        "total",
                                        fieldsOf(output.total()),
                                        "peak",
                                        fieldsOf(output.peak()))),
                "predicted", each(bands.predicted(), ForecastResult::fieldsOf));
        scenarioName.ifPresent(name -> fields.put("averted", each(bands.averted(), ForecastResult::fieldsOf)));
        return fields;
    }

    private Map<String, Spread> measures() {
        Map<String, Spread> measures = new LinkedHashMap<>(Map.of("peak [infected]", bands.infectedPeak()));
        bands.outputs().forEach((name, output) -> {
            measures.put("total " + name, output.total());
            measures.put("peak " + name, output.peak());
        });
        if (scenarioName.isPresent()) {
            bands.averted().forEach((name, averted) -> measures.put("averted " + name, averted));
        }
        return measures;
    }

    @Override
    public List<Headline> headlines() {
        return measures().entrySet().stream()
                .map(each -> {
                    Band band = each.getValue().band();
                    return new Headline(each.getKey(), band.median(), Double.NaN, band.low(), band.high());
                })
                .toList();
    }

    /** With scenarios, the table that sets them side by side has these numbers. */
    @Override
    public List<String> ownLines() {
        return Lists.join(
                List.of("medians and 95% intervals, up to time " + Numbers.brief(times[times.length - 1])),
                scenarios().isEmpty()
                        ? Compartments.aligned(headlines().stream()
                                .map(each -> List.of(each.measure(), each.text()))
                                .toList())
                        : List.of());
    }

    /** The target that holds the predictions of a column. */
    public static String predictedTarget(String column) {
        return "predicted " + column;
    }

    /** Every curve, under a name that no other kind can have. */
    private Map<String, List<Spread>> targets() {
        Map<String, List<Spread>> targets = new LinkedHashMap<>();
        bands.outputs().forEach((name, output) -> targets.put(name, output.values()));
        bands.predicted().forEach((name, curve) -> targets.put(predictedTarget(name), curve));
        bands.fractions().forEach((name, curve) -> targets.put("[" + name + "]", curve));
        return targets;
    }

    @Override
    public List<Table> ownTables() {
        List<String> dates = details.calendar().exists() ? List.of("reference_date", "target_end_date") : List.of();
        return List.of(
                new Table(
                        "",
                        Lists.join(List.of("time", "target"), Spread.PARTS),
                        () -> targets().entrySet().stream()
                                .flatMap(target -> IntStream.range(0, times.length)
                                        .mapToObj(k -> Lists.join(
                                                List.of(times[k], target.getKey()),
                                                Spread.parts(
                                                        target.getValue().get(k).band()))))),
                new Table(
                        "quantiles",
                        Lists.join(
                                List.of("model_id", "scenario_id", "target", "horizon"),
                                dates,
                                List.of("output_type", "output_type_id", "value")),
                        () -> Stream.concat(
                                        Stream.of(this), scenarios().stream().map(this::scenario))
                                .flatMap(ForecastResult::quantiles)));
    }

    /** As the hubverse has a model's output. A hub would take a flow that is cut short for that of a whole step. */
    private Stream<List<?>> quantiles() {
        double reference = referenceTime();
        Calendar calendar = details.calendar();
        DoubleFunction<String> date =
                calendar.format(DoubleStream.concat(Arrays.stream(times), DoubleStream.of(reference)));
        return targets().entrySet().stream()
                .flatMap(target -> IntStream.range(0, times.length)
                        .filter(k -> Double.isFinite(target.getValue().get(k).mean()))
                        .filter(k -> k < times.length - 1 || !cutShort.contains(target.getKey()))
                        .boxed()
                        .flatMap(k -> {
                            List<Object> task = Lists.join(
                                    List.of(
                                            model,
                                            scenarioName.orElse(details.baseline()),
                                            target.getKey(),
                                            times[k] - reference),
                                    calendar.exists()
                                            ? List.of(date.apply(reference), date.apply(times[k]))
                                            : List.of());
                            return Spread.LEVELS.stream()
                                    .map(level -> Lists.join(
                                            task,
                                            List.of(
                                                    "quantile",
                                                    level,
                                                    target.getValue().get(k).at(level))));
                        }));
    }
}
