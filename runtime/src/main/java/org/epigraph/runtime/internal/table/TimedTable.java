package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * Some columns of a table against its first, which is the time. Rows may come in any order, and are sorted here.
 *
 * @param columns as they were asked for; NaN where a cell is empty
 */
public record TimedTable(
        double[] times,
        List<double[]> columns,
        int[] lines,
        List<String> notes,
        BiFunction<Integer, String[], EpigraphException> faults) {
    /** Where time 0 lies among dates, unless {@code from} says. */
    public enum Origin {
        FIRST_ROW,
        /** Each row then closes an interval. */
        BEFORE_FIRST_ROW
    }

    /** The options are those of {@code series(...)}; {@code columns} is given the table and its column of times. */
    public static TimedTable read(
            Path directory,
            Map<String, Object> options,
            Origin origin,
            BiFunction<TableReader, Integer, int[]> columns) {
        List<String> notes = new ArrayList<>();
        return TableReader.read(directory, (String) options.get("path"), options, notes::add, table -> {
            List<String> names = table.names();
            int timeColumn = names.size() > 2
                            && Heading.namesIndex(names.get(0))
                            && Heading.isCounter(table.heading().body(), 0)
                    ? 1
                    : 0;
            if (timeColumn == 1) {
                notes.add("the first column only counts the rows, so " + Heading.label(names, 1) + " is the time");
            }
            return read(table, timeColumn, columns.apply(table, timeColumn), origin, notes);
        });
    }

    public static TimedTable read(Path directory, Map<String, Object> options, Origin origin, List<String> columns) {
        return read(directory, options, origin, (table, time) -> {
            int[] places = columns.stream().mapToInt(table::column).toArray();
            if (Arrays.stream(places).anyMatch(place -> place == time)) {
                throw table.source()
                        .fault(
                                0,
                                "the column " + Heading.label(table.names(), time)
                                        + " is the first, and so would be the time as well as the data",
                                "put the column of the times first");
            }
            return places;
        });
    }

    private static TimedTable read(TableReader table, int timeColumn, int[] columns, Origin origin, List<String> notes)
            throws IOException {
        Source source = table.source();
        Times written = new Times(source, table.hasSemicolons());
        List<double[]> rows = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        while (table.next()) {
            written.add(table.cells, timeColumn, table.line());
            rows.add(Arrays.stream(columns)
                    .mapToDouble(column -> table.isMissing(column) ? Double.NaN : table.number(column))
                    .toArray());
            lines.add(table.line());
        }
        if (rows.stream().allMatch(row -> Double.isNaN(row[0]))) {
            throw source.fault(0, "the column has no values", "give a row with a time and a value");
        }
        double[] times = inModelTime(source, written, origin, notes);
        int[] order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> times[k] + 0.0))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 1; k < order.length; k++) {
            if (times[order[k]] == times[order[k - 1]]) {
                throw source.fault(
                        lines.get(order[k]),
                        "the time is the same as on line " + lines.get(order[k - 1]),
                        "keep one row for each time");
            }
        }
        return new TimedTable(
                Arrays.stream(order).mapToDouble(k -> times[k] + 0.0).toArray(),
                IntStream.range(0, columns.length)
                        .mapToObj(c -> Arrays.stream(order)
                                .mapToDouble(k -> rows.get(k)[c])
                                .toArray())
                        .toList(),
                Arrays.stream(order).map(lines::get).toArray(),
                notes.stream().map(note -> source.name() + ": " + note).toList(),
                (line, words) -> source.fault(line, words[0], words[1]));
    }

    public EpigraphException fault(int row, String message, String hint) {
        return faults.apply(lines[row], new String[] {message, hint});
    }

    private static double[] inModelTime(Source source, Times times, Origin origin, List<String> notes) {
        double[] written = times.finish();
        if (times.kind() == Times.Kind.CLOCK) {
            throw source.fault(
                    0,
                    "a clock time without a date says nothing of the model's time",
                    "give numbers in the model's unit, or dates");
        }
        if (times.kind() == Times.Kind.NUMBER) {
            if (source.has("from")) {
                throw source.fault(0, "`from` is for dates, and the times are numbers", "leave it out");
            }
            if (Arrays.stream(written).allMatch(time -> time > 1_800)) {
                notes.add("its first time is " + Numbers.text(written[0])
                        + ", which is read as the model's time and not as a date");
            }
            return written;
        }
        double zero = source.has("from")
                ? given(source)
                : assumed(
                        source,
                        Arrays.stream(written).sorted().distinct().limit(2).toArray(),
                        origin,
                        notes);
        return Arrays.stream(written).map(time -> (time - zero) / Times.DAY).toArray();
    }

    private static double given(Source source) {
        Times start = new Times(source, false);
        start.add(source.text("from").orElseThrow(), 0);
        if (start.kind() != Times.Kind.DATE && start.kind() != Times.Kind.ZONED_DATE) {
            throw source.fault(0, "`from` is no date", "write it as in \"2024-03-01\"");
        }
        return start.finish()[0];
    }

    private static double assumed(Source source, double[] earliest, Origin origin, List<String> notes) {
        if (origin == Origin.BEFORE_FIRST_ROW && earliest.length < 2) {
            throw source.fault(0, "one date does not say when the outbreak began", "give that date with `from`");
        }
        double zero = origin == Origin.FIRST_ROW ? earliest[0] : 2 * earliest[0] - earliest[1];
        notes.add("dates count in days from " + LocalDate.ofEpochDay((long) Math.floor(zero / Times.DAY))
                + (origin == Origin.FIRST_ROW ? ", the earliest" : ", one interval before the first")
                + "; `from` names another");
        return zero;
    }
}
