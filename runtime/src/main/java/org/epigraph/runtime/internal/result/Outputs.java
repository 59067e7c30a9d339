package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.model.OutputCurve;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;

/**
 * The outputs of a course.
 *
 * @param levels of the quantiles over the runs; empty without runs
 * @param byName for each output its curve; with runs the mean, then the standard error, then each quantile
 */
public record Outputs(double[] times, List<Double> levels, Map<String, List<OutputCurve>> byName) {
    public static final Outputs NONE = new Outputs(new double[0], List.of(), Map.of());

    public OutputCurve curve(String name) {
        if (!byName.containsKey(name)) {
            throw Faults.model("there is no output `" + name + "`", "the outputs are " + byName.keySet());
        }
        return byName.get(name).get(0);
    }

    private static Map<String, Object> fields(OutputCurve curve) {
        return Details.object(
                "values", curve.values(), "total", curve.total(), "peak", curve.peak(), "peakTime", curve.peakTime());
    }

    Map<String, Object> fields(Calendar calendar) {
        Map<String, Object> all = new LinkedHashMap<>();
        byName.forEach((name, curves) -> {
            Map<String, Object> fields = fields(curves.get(0));
            if (calendar.exists() && Double.isFinite(curves.get(0).peakTime())) {
                fields.put("peakDate", calendar.day(curves.get(0).peakTime()));
            }
            if (!levels.isEmpty()) {
                fields.put("standardError", fields(curves.get(1)));
                fields.put(
                        "quantiles",
                        Details.byName(levels.stream().map(Numbers::text).toList(), k -> fields(curves.get(k + 2))));
            }
            all.put(name, fields);
        });
        return all;
    }

    private Headline headline(String measure, List<OutputCurve> curves, ToDoubleFunction<OutputCurve> value) {
        return new Headline(
                measure,
                value.applyAsDouble(curves.get(0)),
                levels.isEmpty() ? Double.NaN : value.applyAsDouble(curves.get(1)));
    }

    List<Headline> headlines() {
        return byName.entrySet().stream()
                .flatMap(output -> Stream.of(
                        headline("total " + output.getKey(), output.getValue(), OutputCurve::total),
                        headline("peak " + output.getKey(), output.getValue(), OutputCurve::peak)))
                .toList();
    }

    List<String> lines(Calendar calendar) {
        List<List<String>> cells = new ArrayList<>(List.of(
                levels.isEmpty()
                        ? List.of("output", "total", "peak", "at time")
                        : List.of(
                                "output",
                                "mean total",
                                "mean of each run's peak",
                                "at time: median (95% of the runs)")));
        byName.forEach((name, curves) -> cells.add(List.of(
                name,
                headline(name, curves, OutputCurve::total).text(),
                headline(name, curves, OutputCurve::peak).text(),
                peakTime(curves, calendar))));
        return byName.isEmpty() ? List.of() : Compartments.aligned(cells);
    }

    /** Runs that die out peak at once, so the mean of the runs' times may be one at which hardly any peaks. */
    private String peakTime(List<OutputCurve> curves, Calendar calendar) {
        DoubleUnaryOperator quantile =
                level -> curves.get(2 + levels.indexOf(level)).peakTime();
        double time = levels.isEmpty() ? curves.get(0).peakTime() : quantile.applyAsDouble(0.5);
        if (Double.isNaN(time)) {
            return "-";
        }
        String text = Numbers.rounded(time, 5) + (calendar.exists() ? " (" + calendar.day(time) + ")" : "");
        return levels.isEmpty()
                ? text
                : text + " (" + Numbers.rounded(quantile.applyAsDouble(0.025), 5) + " to "
                        + Numbers.rounded(quantile.applyAsDouble(0.975), 5) + ")";
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        byName.forEach((name, curves) -> {
            int[] undefined = IntStream.range(0, times.length)
                    .filter(k -> !Double.isFinite(curves.get(0).values()[k]))
                    .toArray();
            if (undefined.length > 0) {
                notes.add("the output " + name + " has no value at " + Numbers.count(undefined.length, "time")
                        + ", first at " + Numbers.text(times[undefined[0]]) + (levels.isEmpty() ? "" : " in some run")
                        + ", as after a division by 0; its total and peak leave those out");
            }
        });
        return notes;
    }

    List<Table> tables() {
        List<String> spread = levels.isEmpty()
                ? List.of()
                : Lists.join(
                        List.of("standardError"),
                        levels.stream().map(level -> "q" + Numbers.text(level)).toList());
        Table table = new Table(
                "outputs",
                Lists.join(List.of("time", "output", "value"), spread),
                () -> IntStream.range(0, times.length)
                        .boxed()
                        .flatMap(k -> byName.entrySet().stream()
                                .map(output -> Lists.join(
                                        List.of(times[k], output.getKey()),
                                        output.getValue().stream()
                                                .map(curve -> curve.values()[k])
                                                .toList()))));
        return byName.isEmpty() ? List.of() : List.of(table);
    }
}
