package org.epigraph.runtime.internal.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * A result's shares within each group of {@code group by}.
 *
 * @param key what the rows are keyed by, "time" or "value"; "" for a result with one row
 */
public record GroupShares(Scheme scheme, Grouping groups, String key, double[] keys, List<Row> rows) {
    private static final int LINES = 12;

    /**
     * Each array goes by group.
     *
     * @param sizes the final sizes, or null
     * @param errors the standard errors of the shares, or null
     */
    public record Row(double[][] shares, double[] sizes, double[][] errors) implements Serializable {
        public Row(double[][] shares) {
            this(shares, null, null);
        }
    }

    public static GroupShares of(Scheme scheme, Grouping groups, Row row) {
        return new GroupShares(scheme, groups, "", new double[1], List.of(row));
    }

    public boolean hasSizes() {
        return rows.stream().allMatch(row -> row.sizes() != null);
    }

    private int index(String group) {
        if (!groups.names().contains(group)) {
            throw Faults.model("there is no group \"" + group + "\"", "the groups are " + groups.names());
        }
        return groups.names().indexOf(group);
    }

    public double[][] shares(String group) {
        int index = index(group);
        return rows.stream().map(row -> row.shares()[index]).toArray(double[][]::new);
    }

    public double[] fractions(String compartment, String group) {
        return Compartments.curve(scheme, shares(group), compartment);
    }

    public double[] sizes(String group) {
        int index = index(group);
        return rows.stream().mapToDouble(row -> row.sizes()[index]).toArray();
    }

    /** The final size where there is one, and else the infected total. */
    public double[] levels(String group) {
        return hasSizes()
                ? sizes(group)
                : Stream.of(shares(group)).mapToDouble(scheme::infectedTotal).toArray();
    }

    Map<String, Object> fields() {
        Function<double[][], Object> byCompartment =
                all -> key.isEmpty() ? Compartments.values(scheme, all[0]) : Compartments.curves(scheme, all);
        return Details.byName(groups.names(), g -> {
            String name = groups.names().get(g);
            Map<String, Object> fields =
                    Details.object("people", groups.people()[g], "fractions", byCompartment.apply(shares(name)));
            if (hasSizes()) {
                fields.put("size", key.isEmpty() ? (Object) sizes(name)[0] : sizes(name));
            }
            if (rows.stream().allMatch(row -> row.errors() != null)) {
                fields.put(
                        "standardError",
                        byCompartment.apply(
                                rows.stream().map(row -> row.errors()[g]).toArray(double[][]::new)));
            }
            return fields;
        });
    }

    List<String> lines() {
        List<String> names = groups.names();
        List<String> lines = new ArrayList<>(Compartments.aligned(IntStream.range(0, Math.min(LINES, names.size()))
                .mapToObj(g -> List.of(
                        names.get(g).replaceAll("\\p{Cntrl}", " ") + " (" + Numbers.text(groups.people()[g]) + ")",
                        line(names.get(g))))
                .toList()));
        if (names.size() > LINES) {
            lines.add("and " + Numbers.count(names.size() - LINES, "more group"));
        }
        return lines;
    }

    private String line(String group) {
        double[] levels = levels(group);
        String end = Compartments.line(scheme, shares(group)[levels.length - 1]);
        if (key.equals("time")) {
            return "up to " + Compartments.share(Vectors.maxAbs(levels)) + " infected at the output times; in the end "
                    + end;
        }
        String level = hasSizes() ? " ever infected" : " infected";
        return !key.isEmpty()
                ? "from " + Compartments.share(levels[0]) + " to " + Compartments.share(levels[levels.length - 1])
                        + level
                : hasSizes() ? Compartments.share(levels[0]) + level + "; in the end " + end : end;
    }

    List<Table> tables() {
        List<String> shown = Stages.shown(scheme.compartments());
        Table shares = table("groups", List.of("compartment", "fraction"), (row, g) -> {
            double[] merged = Stages.merged(scheme, row.shares()[g]);
            return IntStream.range(0, shown.size()).mapToObj(c -> List.of(shown.get(c), merged[c]));
        });
        return hasSizes()
                ? List.of(shares, table("groupSize", List.of("size"), (row, g) -> Stream.of(List.of(row.sizes()[g]))))
                : List.of(shares);
    }

    private Table table(String name, List<String> columns, BiFunction<Row, Integer, Stream<List<?>>> cells) {
        int skipped = key.isEmpty() ? 1 : 0;
        return new Table(
                name,
                Lists.join(List.of(key, "group").subList(skipped, 2), columns),
                () -> IntStream.range(0, rows.size())
                        .boxed()
                        .flatMap(k -> IntStream.range(0, groups.names().size())
                                .boxed()
                                .flatMap(g -> cells.apply(rows.get(k), g)
                                        .map(rest -> Lists.join(
                                                List.of(keys[k], groups.names().get(g))
                                                        .subList(skipped, 2),
                                                rest)))));
    }
}
