package org.epigraph.runtime.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of an edge list hold what, counted from 0; -1 for none. */
record Columns(int width, int source, int target, int weight, int layer) {
    /** {@code weightsThird} is set where the format itself says that the third column is the weight. */
    static Columns of(Source file, Heading heading, boolean weightsThird, Consumer<String> notes) {
        List<String> names = heading.names();
        int width = Math.max(names.size(), Sample.usualWidth(heading.body()));
        if (!names.isEmpty() && width > names.size()) {
            throw file.fault(
                    heading.body().stream()
                            .filter(row -> row.cells().size() == width)
                            .findFirst()
                            .orElseThrow()
                            .line(),
                    "the row has " + width + " cells, but the header names " + names.size(),
                    "name every column, and put quotes around a cell that holds the delimiter");
        }
        int layer = chosen(file, "layer", names, width);
        int weight = chosen(file, "weight", names, width);
        if (!file.has("weight")) {
            weight = weightsThird && width > 2 ? 2 : Heading.find(names, "weight");
        }
        if (layer < 0 && file.has("only")) {
            layer = Math.max(Heading.find(names, "layer"), Heading.find(names, "layerID"));
        }
        int source = chosen(file, "source", names, width);
        int target = chosen(file, "target", names, width);
        List<Integer> free = new ArrayList<>();
        Heading.ends(names).ifPresent(ends -> free.addAll(List.of(ends[0], ends[1])));
        IntStream.range(0, width)
                .filter(c -> !free.contains(c)
                        && isUsed(heading, c)
                        && !(c == 0
                                && width > 2
                                && !names.isEmpty()
                                && names.get(0).isEmpty()))
                .forEach(free::add);
        free.removeAll(List.of(layer, weight, source, target));
        if (names.isEmpty() && free.size() > 2 && !weightsThird && !file.has("source") && !file.has("weight")) {
            throw file.fault(
                    heading.body().get(0).line(),
                    "the table has " + width + " columns and no header, so it could be `i j weight` or `time i j`",
                    "say which: source = 1, target = 2, weight = 3; or source = 2, target = 3, weight = none; for an adjacency matrix, format = \"matrix\"");
        }
        if (source >= 0 && target < 0 && Heading.ends(names).isEmpty() && free.remove(Integer.valueOf(source + 1))) {
            target = source + 1;
        }
        if (free.size() < (source < 0 ? 1 : 0) + (target < 0 ? 1 : 0)) {
            throw file.fault(
                    heading.body().isEmpty() ? 0 : heading.body().get(0).line(),
                    "a link needs two columns for its ends",
                    "separate them by a comma, a semicolon, a tab or spaces");
        }
        source = source < 0 ? free.remove(0) : source;
        target = target < 0 ? free.remove(0) : target;
        Columns columns = new Columns(width, source, target, weight, layer);
        columns.requireDistinct(file, names);
        if (!free.isEmpty()) {
            notes.accept(
                    "the ends are columns " + label(names, source) + " and " + label(names, target) + "; not used: "
                            + free.stream().limit(10).map(c -> label(names, c)).collect(Collectors.joining(", "))
                            + (weight < 0 && !file.has("weight")
                                    ? " (name a column with `weight` to use it as the weight)"
                                    : ""));
        }
        return columns;
    }

    private static boolean isUsed(Heading heading, int column) {
        return heading.body().isEmpty()
                || heading.body().stream().anyMatch(row -> !row.cell(column).isEmpty())
                || (column < heading.names().size()
                        && !heading.names().get(column).isEmpty());
    }

    private void requireDistinct(Source file, List<String> names) {
        List<Integer> used =
                Stream.of(source, target, weight, layer).filter(c -> c >= 0).toList();
        for (int column : used) {
            if (used.indexOf(column) != used.lastIndexOf(column)) {
                throw file.fault(
                        0,
                        "column " + label(names, column) + " is given two roles",
                        "let source, target, weight and layer name different columns");
            }
        }
    }

    private static String label(List<String> names, int column) {
        return column < names.size() && !names.get(column).isEmpty()
                ? Source.quote(names.get(column))
                : "" + (column + 1);
    }

    private static int chosen(Source file, String option, List<String> names, int width) {
        Object choice = file.column(option).orElse(null);
        if (choice == null) {
            return -1;
        }
        int column = choice instanceof Double number ? number.intValue() - 1 : Heading.find(names, (String) choice);
        if (column < 0 || column >= width) {
            throw file.fault(
                    0,
                    "there is no column " + (choice instanceof String name ? Source.quote(name) : "" + (column + 1))
                            + " for `" + option + "`",
                    names.isEmpty()
                            ? "the table has " + width
                                    + " columns and no header; give a number from 1, or header = true"
                            : "the columns are "
                                    + String.join(", ", names.stream().limit(20).toList()));
        }
        return column;
    }
}
