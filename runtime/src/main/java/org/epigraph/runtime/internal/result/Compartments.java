package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;

/** The ways in which every result shows a value for each compartment. */
public final class Compartments {
    private static final int SHOWN_ROWS = 7;

    private Compartments() {}

    static int index(Scheme scheme, String name) {
        int index = shown(scheme).indexOf(name);
        if (index < 0) {
            throw Faults.model("there is no compartment `" + name + "`", "the compartments are " + shown(scheme));
        }
        return index;
    }

    public static Map<String, Object> values(Scheme scheme, double[] shares) {
        double[] merged = Stages.merged(scheme, shares);
        return Details.byName(shown(scheme), c -> merged[c]);
    }

    public static List<String> shown(Scheme scheme) {
        return Stages.shown(scheme.compartments());
    }

    /** One compartment's share in each row, over all its stages. */
    public static double[] curve(Scheme scheme, double[][] rows, String compartment) {
        int[] stages = Stages.of(scheme.compartments(), index(scheme, compartment));
        return Stream.of(rows)
                .mapToDouble(row -> stages.length == 1
                        ? row[stages[0]]
                        : Arrays.stream(stages).mapToDouble(c -> row[c]).sum())
                .toArray();
    }

    /** From one row of shares for each time, a list for each compartment. */
    public static Map<String, Object> curves(Scheme scheme, double[][] rows) {
        return Details.byName(
                shown(scheme), c -> curve(scheme, rows, scheme.compartments().get(c)));
    }

    public static double[] column(double[][] rows, int compartment) {
        return Arrays.stream(rows).mapToDouble(row -> row[compartment]).toArray();
    }

    static String line(Scheme scheme, double[] shares) {
        return values(scheme, shares).entrySet().stream()
                .map(each -> each.getKey() + " " + share((Double) each.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** A share as text, with no more digits than the stated accuracy supports. */
    public static String share(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.6f", value);
    }

    static Table table(Scheme scheme, double[] shares) {
        return new Table(
                "",
                List.of("compartment", "fraction"),
                () -> values(scheme, shares).entrySet().stream().map(each -> List.of(each.getKey(), each.getValue())));
    }

    public static Table table(String name, Scheme scheme, String key, double[] keys, double[][] rows) {
        return new Table(
                name,
                List.of(key, "compartment", "fraction"),
                () -> IntStream.range(0, keys.length)
                        .boxed()
                        .flatMap(k -> values(scheme, rows[k]).entrySet().stream()
                                .map(each -> List.of(keys[k], each.getKey(), each.getValue()))));
    }

    /** A few evenly spread rows, with the first and the last. */
    static List<String> excerpt(Scheme scheme, String key, double[] keys, double[][] rows, Calendar calendar) {
        DoubleFunction<String> date = calendar.format(Arrays.stream(keys));
        int stride = Math.max(1, (keys.length + SHOWN_ROWS - 3) / (SHOWN_ROWS - 1));
        List<List<String>> cells = new ArrayList<>(
                List.of(Lists.join(calendar.exists() ? List.of(key, "date") : List.of(key), shown(scheme))));
        IntStream.range(0, keys.length)
                .filter(k -> k % stride == 0 || k == keys.length - 1)
                .forEach(k -> cells.add(Lists.join(
                        List.of(Numbers.brief(keys[k])),
                        calendar.exists() ? List.of(date.apply(keys[k])) : List.of(),
                        Arrays.stream(Stages.merged(scheme, rows[k]))
                                .limit(shown(scheme).size())
                                .mapToObj(Compartments::share)
                                .toList())));
        return aligned(cells);
    }

    public static List<String> aligned(List<List<String>> cells) {
        int[] widths = IntStream.range(0, cells.get(0).size())
                .map(c -> cells.stream()
                        .mapToInt(row -> row.get(c).length())
                        .max()
                        .orElse(0))
                .toArray();
        return cells.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(c ->
                                row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }
}
