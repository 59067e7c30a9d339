package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** The ways in which every result shows a value for each compartment. */
public final class Compartments {
    private static final int SHOWN_ROWS = 7;

    private Compartments() {}

    static int index(Scheme scheme, String name) {
        int index = scheme.compartments().indexOf(name);
        if (index < 0) {
            throw Faults.model(
                    "there is no compartment `" + name + "`", "the compartments are " + scheme.compartments());
        }
        return index;
    }

    public static Map<String, Object> values(Scheme scheme, double[] shares) {
        return Details.byName(scheme.compartments(), c -> shares[c]);
    }

    /** From one row of shares for each time, a list for each compartment. */
    public static Map<String, Object> curves(Scheme scheme, double[][] rows) {
        return Details.byName(scheme.compartments(), c -> column(rows, c));
    }

    public static double[] column(double[][] rows, int compartment) {
        return Arrays.stream(rows).mapToDouble(row -> row[compartment]).toArray();
    }

    static String line(Scheme scheme, double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToObj(c -> scheme.compartments().get(c) + " " + share(shares[c]))
                .collect(Collectors.joining(", "));
    }

    /** To the stated accuracy and no further. */
    public static String share(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.6f", value);
    }

    static Table table(Scheme scheme, double[] shares) {
        return new Table(
                "",
                List.of("compartment", "fraction"),
                () -> IntStream.range(0, shares.length)
                        .mapToObj(c -> List.of(scheme.compartments().get(c), shares[c])));
    }

    public static Table table(String name, Scheme scheme, String key, double[] keys, double[][] rows) {
        return new Table(
                name,
                List.of(key, "compartment", "fraction"),
                () -> IntStream.range(0, keys.length)
                        .boxed()
                        .flatMap(k -> IntStream.range(0, scheme.size())
                                .mapToObj(c ->
                                        List.of(keys[k], scheme.compartments().get(c), rows[k][c]))));
    }

    /** A few evenly spread rows, with the first and the last. */
    static List<String> excerpt(Scheme scheme, String key, double[] keys, double[][] rows) {
        int stride = Math.max(1, (keys.length + SHOWN_ROWS - 3) / (SHOWN_ROWS - 1));
        List<List<String>> cells = new ArrayList<>(List.of(Lists.join(List.of(key), scheme.compartments())));
        IntStream.range(0, keys.length)
                .filter(k -> k % stride == 0 || k == keys.length - 1)
                .forEach(k -> cells.add(Lists.join(
                        List.of(Numbers.brief(keys[k])),
                        Arrays.stream(rows[k]).mapToObj(Compartments::share).toList())));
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
