package org.epigraph.runtime.internal.table;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads series and tables of counts by their options, which are those of {@code series(...)} and {@code table(...)}, and remembers them. */
public final class Tables {
    /** One reading of one file. */
    public record Key(Map<String, Object> options, TimedRows.Use use, List<Object> columns) implements Serializable {}

    /** In place of the columns, asks for all that hold numbers. No column can have this name. */
    public static final String ALL_NUMBERS = "\0";

    private final Path directory;
    private final Map<Key, TimedRows> read = new ConcurrentHashMap<>();
    private final Map<List<Object>, Series> series = new ConcurrentHashMap<>();

    /** Relative paths start from {@code directory}. */
    public Tables(Path directory) {
        this.directory = directory;
    }

    /** What has been read so far. Put into another's, it spares that one the files. */
    public Map<Key, TimedRows> known() {
        return read;
    }

    private TimedRows fromFile(Key key) {
        return TimedReader.read(directory, key.options(), key.use(), key.columns());
    }

    private TimedRows remembered(Key key) {
        return read.computeIfAbsent(key, this::fromFile);
    }

    /** A table that has both numbers and dates for its times goes by the dates wherever the model has a calendar. */
    private static TimedRows rows(
            Function<Key, TimedRows> reader,
            Map<String, Object> given,
            TimedRows.Use use,
            List<Object> columns,
            Calendar calendar) {
        Map<String, Object> options = withoutLists(given);
        if (!calendar.isStated()) {
            TimedRows alone = reader.apply(new Key(new HashMap<>(options), use, columns));
            if (!calendar.exists() || !alone.passesOverDates()) {
                return alone;
            }
        }
        options.put(Calendar.WANTED, true);
        return reader.apply(new Key(options, use, columns));
    }

    /** The options of a fit come with its estimates and observations. */
    static Map<String, Object> withoutLists(Map<String, Object> given) {
        Map<String, Object> options = new HashMap<>(given);
        options.values().removeIf(Object[].class::isInstance);
        return options;
    }

    private TimedRows ofSeries(Map<String, Object> options, Calendar calendar) {
        List<Object> column = Stream.ofNullable(options.get("column"))
                .filter(choice -> !(choice instanceof Boolean))
                .toList();
        return rows(this::remembered, options, TimedRows.Use.SERIES, column, calendar);
    }

    /** Where time 0 would lie if this series alone decided; none if its times are numbers. */
    public Calendar calendarOfSeries(Map<String, Object> options, Calendar model) {
        return TimedTable.ownCalendar(ofSeries(options, model), options, TimedRows.Use.SERIES);
    }

    public Calendar calendarOfCounts(Map<String, Object> options, Calendar model) {
        TimedRows rows = rows(this::remembered, options, TimedRows.Use.COUNTS, List.of(), model);
        return TimedTable.ownCalendar(rows, options, TimedRows.Use.COUNTS);
    }

    public Series series(Map<String, Object> options, Calendar calendar) {
        return series.computeIfAbsent(
                List.of(options, calendar),
                key -> Series.of(new TimedTable(ofSeries(options, calendar), options, TimedRows.Use.SERIES, calendar)));
    }

    /** It is read afresh, since a program may fit to a file that it has written anew. */
    public TimedTable counts(Map<String, Object> options, List<String> columns, Calendar calendar) {
        TimedRows rows = rows(this::fromFile, options, TimedRows.Use.COUNTS, List.copyOf(columns), calendar);
        return new TimedTable(rows, options, TimedRows.Use.COUNTS, calendar);
    }

    /** The columns of a table in its long form, each with a few of its values. Only the first rows are read. */
    public Map<String, List<String>> columns(Map<String, Object> options) {
        return TimedReader.open(directory, options, List.of(), note -> {}, rows -> {
            Map<String, List<String>> columns = new LinkedHashMap<>();
            IntStream.range(0, rows.width())
                    .forEach(c -> columns.put(
                            rows.name(c), rows.sample(c).stream().distinct().toList()));
            return columns;
        });
    }

    /** The different values of one column, among at most so many rows. */
    public List<String> values(Map<String, Object> options, String column, int mostRows) {
        return TimedReader.open(directory, options, List.of(), note -> {}, rows -> {
            Set<String> values = new LinkedHashSet<>();
            int[] seen = {0};
            rows.scan(rows.column(column), cell -> {
                values.add(cell);
                return ++seen[0] < mostRows;
            });
            return List.copyOf(values);
        });
    }
}
