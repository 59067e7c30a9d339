package org.epigraph.runtime.internal.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Reads the table of a {@code series(...)}. */
public final class SeriesReader {
    private SeriesReader() {}

    public static Series read(Path directory, Map<String, Object> options) {
        TimedTable table = TimedTable.read(
                directory, options, TimedTable.Origin.FIRST_ROW, (reader, time) -> new int[] {column(reader, time)});
        double[] values = table.columns().get(0);
        int[] known = IntStream.range(0, values.length)
                .filter(k -> !Double.isNaN(values[k]))
                .toArray();
        List<String> gaps = IntStream.range(0, values.length)
                .filter(k -> Double.isNaN(values[k]))
                .limit(1)
                .mapToObj(gap -> options.get("path") + ": skipped " + Numbers.count(values.length - known.length, "row")
                        + " without a value, the first on line " + table.lines()[gap])
                .toList();
        return new Series(
                Arrays.stream(known).mapToDouble(k -> table.times()[k]).toArray(),
                Arrays.stream(known).mapToDouble(k -> values[k]).toArray(),
                Boolean.TRUE.equals(options.get("linear")),
                Lists.join(table.notes(), gaps));
    }

    private static int column(TableReader table, int timeColumn) {
        Source source = table.source();
        if (!source.has("header")
                && !table.names().isEmpty()
                && table.names().stream().skip(1).allMatch(Decimals::isNumber)
                && table.names().get(0).matches("[\\d.,:/ -]+")) {
            throw source.fault(
                    1,
                    "the first row could be a header or the first values",
                    "add header = false if it is values, or header = true");
        }
        Object choice = source.column("column").orElse(null);
        int column = choice instanceof String name
                ? table.column(name)
                : choice instanceof Double number
                        ? number.intValue() - 1
                        : table.width() == timeColumn + 2 ? timeColumn + 1 : -1;
        if (column <= timeColumn || column >= table.width()) {
            throw source.fault(
                    0,
                    "it is not clear which column has the values; the first is the time",
                    "name one with `column`"
                            + (table.names().isEmpty()
                                    ? ", by its number from 1"
                                    : ": "
                                            + String.join(
                                                    ", ",
                                                    table.names().stream()
                                                            .skip(timeColumn + 1L)
                                                            .limit(20)
                                                            .toList())));
        }
        return column;
    }
}
