package org.epigraph.runtime.internal.graph.io.tabular;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Source;

/**
 * Which columns of an edge list hold what, counted from 0; -1 for none.
 *
 * @param duration the column of a log's durations, or of its ends
 * @param guessed whether neither the header nor an option says which columns are the ends
 */
record Columns(int source, int target, int weight, int layer, int time, int duration, boolean guessed) {
    /** {@code weightsThird} is set where the format itself says that the third column is the weight. */
    static Columns of(Source file, Heading heading, int width, boolean weightsThird, Consumer<String> notes) {
        List<String> names = heading.names();
        int layer = chosen(file, "layer", names, width);
        int weight = chosen(file, "weight", names, width);
        if (!file.has("weight")) {
            weight = weightsThird ? 2 : Heading.find(names, "weight");
        }
        if (layer < 0 && file.has("only")) {
            layer = Math.max(Heading.find(names, "layer"), Heading.find(names, "layerID"));
        }
        int time = chosen(file, "time", names, width);
        int duration = file.number("duration").isPresent()
                ? -1
                : chosen(file, file.has("end") ? "end" : "duration", names, width);
        int source = chosen(file, "source", names, width);
        int target = chosen(file, "target", names, width);
        Optional<int[]> named = LinkTable.ends(names);
        List<Integer> free = new ArrayList<>();
        named.ifPresent(ends -> free.addAll(List.of(ends[0], ends[1])));
        IntStream.range(0, width)
                .filter(c -> !free.contains(c) && isUsed(heading, c))
                .forEach(free::add);
        free.removeAll(List.of(layer, weight, time, duration, source, target));
        int wanted = (source < 0 ? 1 : 0) + (target < 0 ? 1 : 0);
        for (int c = 0; isIndex(heading, c) && free.size() > wanted; c++) {
            free.remove(Integer.valueOf(c));
        }
        boolean guessed = named.isEmpty() && wanted == 2 && !weightsThird;
        if (guessed) {
            new EndGuess(file, heading, free).settle();
        }
        if (source >= 0 && target < 0 && named.isEmpty() && free.remove(Integer.valueOf(source + 1))) {
            target = source + 1;
        }
        if (free.size() < (source < 0 ? 1 : 0) + (target < 0 ? 1 : 0)) {
            throw file.fault(
                    heading.body().get(0).line(),
                    "a link needs two columns for its ends",
                    "separate them by a comma, a semicolon, a tab or spaces");
        }
        source = source < 0 ? free.remove(0) : source;
        target = target < 0 ? free.remove(0) : target;
        if (weight < 0 && !free.isEmpty()) {
            requireTripsNamed(file, Heading.label(names, free.get(0)));
        }
        Columns columns = new Columns(source, target, weight, layer, time, duration, guessed);
        columns.requireDistinct(file, names);
        if (!free.isEmpty()) {
            notes.accept("the ends are columns " + Heading.label(names, source) + " and " + Heading.label(names, target)
                    + "; not used: "
                    + free.stream().limit(10).map(c -> Heading.label(names, c)).collect(Collectors.joining(", "))
                    + (weight < 0 && !file.has("weight")
                            ? " (name a column with `weight` to use it as the weight)"
                            : ""));
        } else if (guessed && isIndex(heading, 0) && source > 0) {
            notes.accept("the first column is taken as an index of the rows, and the ends are columns " + (source + 1)
                    + " and " + (target + 1));
        }
        return columns;
    }

    /** To take all routes as equal beside a column that may count their trips would give plausible but wrong results. */
    private static void requireTripsNamed(Source file, String unused) {
        if (GraphBuilder.isOfTowns(file) && !file.has("weight")) {
            throw file.fault(
                    0,
                    "no column is named as the weight of the trips",
                    "name it, as in weight = " + unused + ", or write weight = none if all routes count alike");
        }
    }

    /** A heading such as X could as well be that of an end, so its column must count the rows too. */
    private static boolean isIndex(Heading heading, int column) {
        String name = column < heading.names().size() ? heading.names().get(column) : "?";
        return Heading.namesIndex(name) && (!name.equals("X") || Heading.isCounter(heading.body(), column));
    }

    private static boolean isUsed(Heading heading, int column) {
        return heading.body().stream().anyMatch(row -> !row.cell(column).isEmpty())
                || (column < heading.names().size()
                        && !heading.names().get(column).isEmpty());
    }

    private void requireDistinct(Source file, List<String> names) {
        List<Integer> used = Stream.of(source, target, weight, layer, time, duration)
                .filter(c -> c >= 0)
                .toList();
        for (int column : used) {
            if (used.indexOf(column) != used.lastIndexOf(column)) {
                throw file.fault(
                        0,
                        "column " + Heading.label(names, column) + " is given two roles",
                        "let each option name another column");
            }
        }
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
