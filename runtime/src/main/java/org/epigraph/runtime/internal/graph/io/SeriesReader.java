package org.epigraph.runtime.internal.graph.io;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Series;
import org.epigraph.runtime.internal.support.Numbers;

/** Reads one column of a table against its first, which is the time. Rows may come in any order. */
public final class SeriesReader {
    private record Row(double time, double value, int line) {}

    private final TableReader table;
    private final Source source;
    private final List<String> notes;
    private final int timeColumn;

    private SeriesReader(TableReader table, List<String> notes) {
        this.table = table;
        this.source = table.source();
        this.notes = notes;
        List<String> names = table.names();
        this.timeColumn = names.size() > 2
                        && Heading.namesIndex(names.get(0))
                        && Heading.isCounter(table.heading().body(), 0)
                ? 1
                : 0;
        if (timeColumn == 1) {
            notes.add("the first column only counts the rows, so " + Columns.label(names, 1) + " is the time");
        }
    }

    /** The options are those of {@code series(...)}. */
    public static Series read(Path directory, Map<String, Object> options) {
        List<String> notes = new ArrayList<>();
        return TableReader.read(
                directory,
                (String) options.get("path"),
                options,
                notes::add,
                table -> new SeriesReader(table, notes).read());
    }

    private int column() {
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

    private Series read() throws IOException {
        int column = column();
        Times times = new Times(source, table.hasSemicolons());
        List<Row> read = new ArrayList<>();
        while (table.next()) {
            times.add(table.cells, timeColumn, table.line());
            read.add(new Row(0, table.isMissing(column) ? Double.NaN : table.number(column), table.line()));
        }
        if (read.stream().allMatch(row -> Double.isNaN(row.value()))) {
            throw source.fault(0, "the column has no values", "give a row with a time and a value");
        }
        double[] when = inModelTime(times);
        List<Row> rows = IntStream.range(0, read.size())
                .mapToObj(k ->
                        new Row(when[k] + 0.0, read.get(k).value(), read.get(k).line()))
                .sorted(Comparator.comparingDouble(Row::time))
                .toList();
        for (int k = 1; k < rows.size(); k++) {
            if (rows.get(k).time() == rows.get(k - 1).time()) {
                throw source.fault(
                        rows.get(k).line(),
                        "the time is the same as on line " + rows.get(k - 1).line(),
                        "keep one row for each time");
            }
        }
        List<Row> known =
                rows.stream().filter(row -> !Double.isNaN(row.value())).toList();
        rows.stream()
                .filter(row -> Double.isNaN(row.value()))
                .findFirst()
                .ifPresent(gap -> notes.add("skipped " + Numbers.count(rows.size() - known.size(), "row")
                        + " without a value, the first on line " + gap.line()));
        return new Series(
                known.stream().mapToDouble(Row::time).toArray(),
                known.stream().mapToDouble(Row::value).toArray(),
                source.flag("linear").orElse(false),
                notes.stream().map(note -> source.name() + ": " + note).toList());
    }

    private double[] inModelTime(Times times) {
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
            if (Arrays.stream(written).allMatch(time -> time > 40_000)) {
                notes.add("its first time is " + Numbers.text(written[0])
                        + ", which is read as the model's time and not as a date");
            }
            return written;
        }
        Times start = new Times(source, false);
        source.text("from").ifPresent(date -> start.add(date, 0));
        if (source.has("from") && start.kind() != Times.Kind.DATE && start.kind() != Times.Kind.ZONED_DATE) {
            throw source.fault(0, "`from` is no date", "write from = \"2024-03-01\"");
        }
        double zero = source.has("from")
                ? start.finish()[0]
                : Arrays.stream(written).min().orElseThrow();
        if (!source.has("from")) {
            notes.add("dates count in days from the earliest, "
                    + LocalDate.ofEpochDay((long) Math.floor(zero / Times.DAY)) + "; `from` names another");
        }
        return Arrays.stream(written).map(time -> (time - zero) / Times.DAY).toArray();
    }
}
