package org.epigraph.runtime.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;

/** The rows of a table in the model's time, with cases counted and running totals taken apart as its options say. */
public final class TimedTable {
    private static final int MOST_INTERVALS = 1_000_000;

    /** What publishers write for a value that they do not have. */
    private static final Set<Double> CODES = Set.of(-99.0, -999.0, -9999.0, -99999.0, -999999.0);

    private final TimedRows rows;
    private final Map<String, Object> options;
    private final Calendar calendar;
    private final List<String> notes;
    private double[] times;
    private int[] lines;
    private List<double[]> columns;

    /** For each column, when each row's interval begins. */
    private List<double[]> starts;

    /** The model's calendar serves unless the table has a {@code from} of its own, or the model has none. */
    TimedTable(TimedRows rows, Map<String, Object> options, TimedRows.Use use, Calendar model) {
        this.rows = rows;
        this.options = options;
        this.notes = new ArrayList<>(rows.notes());
        this.calendar = rows.dated() && model.exists() && !options.containsKey("from")
                ? model
                : ownCalendar(rows, options, use);
        if (calendar.exists() && !calendar.isStated()) {
            notes.add("dates count in days from " + calendar.day(0) + ", "
                    + calendar.reason().replace(" in " + rows.file(), "") + "; `start` names another");
        }
        this.times = Arrays.stream(rows.times())
                .map(time -> time - (rows.dated() ? calendar.origin() : 0) + 0.0)
                .toArray();
        this.lines = rows.lines();
        this.columns = rows.columns();
        noteCodes();
        if (is(TimedReader.COUNT)) {
            count();
        }
        this.starts = columns.stream().map(this::intervals).toList();
        if (is("cumulative")) {
            takeDifferences();
        }
    }

    /** Where time 0 lies if this table alone decides. */
    static Calendar ownCalendar(TimedRows rows, Map<String, Object> options, TimedRows.Use use) {
        if (options.get("from") instanceof String date) {
            if (!rows.dated()) {
                throw rows.fault(0, "`from` is for dates, and the times are numbers", "leave it out");
            }
            return Calendar.stated(date);
        }
        double[] days = rows.times();
        boolean counts = Boolean.TRUE.equals(options.get(TimedReader.COUNT));
        if (!rows.dated()) {
            return Calendar.NONE;
        }
        if (!counts && (use == TimedRows.Use.SERIES || Boolean.TRUE.equals(options.get("cumulative")))) {
            return new Calendar(days[0], "the earliest in " + rows.file());
        }
        double interval = every(rows, options, 0).orElse(counts ? 1 : days.length > 1 ? days[1] - days[0] : Double.NaN);
        if (Double.isNaN(interval)) {
            throw rows.fault(0, "one date does not say when the outbreak began", "give that date with `start`");
        }
        return new Calendar(days[0] - interval, "one interval before the first in " + rows.file());
    }

    /** The time that a row covers, where the options or the row itself say. */
    private static OptionalDouble every(TimedRows rows, Map<String, Object> options, int row) {
        return options.get("every") instanceof Double length
                ? OptionalDouble.of(length)
                : rows.lengths()[row] > 0 ? OptionalDouble.of(rows.lengths()[row]) : OptionalDouble.empty();
    }

    public boolean is(String flag) {
        return Boolean.TRUE.equals(options.get(flag));
    }

    public boolean has(String option) {
        return options.containsKey(option);
    }

    /** Whether the options or the kind of its times say what each row covers. */
    public boolean knowsIntervals() {
        return every(rows, options, 0).isPresent() || is("cumulative") || is(TimedReader.COUNT);
    }

    private void noteCodes() {
        columns.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(CODES::contains)
                .findFirst()
                .ifPresent(code -> {
                    if (columns.stream()
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(value -> !(value < 0) || value == code)) {
                        notes.add(
                                Numbers.text(code) + " is read as a number; if it stands for no value, add missing = \""
                                        + Numbers.text(code) + "\"");
                    }
                });
    }

    /** In the intervals (t - every, t] from time 0 up to the last case. */
    private void count() {
        if (is("cumulative") || has("repeats") || has("gaps") || rows.lengths()[0] > 7) {
            throw rows.fault(
                    0,
                    "a list of cases cannot be counted "
                            + (rows.lengths()[0] > 7 ? "by months or years" : "with `cumulative`, `repeats` or `gaps`"),
                    "count dates or weeks, with at most `every` and `where`");
        }
        double every = every(rows, options, 0).orElse(1);
        double intervals = Math.ceil(times[times.length - 1] / every - 1e-9);
        if (intervals < 1 || intervals > MOST_INTERVALS) {
            throw rows.fault(
                    lines[lines.length - 1],
                    "the last case is at time " + Numbers.text(times[times.length - 1]),
                    intervals < 1
                            ? "let the model start before the cases"
                            : "mend its date, or count in longer intervals with `every`");
        }
        double[] counts = new double[(int) intervals];
        int[] firstLines = new int[counts.length];
        double early = 0;
        for (int row = times.length - 1; row >= 0; row--) {
            int interval = (int) Math.ceil(times[row] / every - 1e-9) - 1;
            if (interval < 0) {
                early += columns.get(0)[row];
            } else {
                counts[interval] += columns.get(0)[row];
                firstLines[interval] = lines[row];
            }
        }
        if (early > 0) {
            notes.add("left out " + Numbers.count((long) early, "case") + " at or before time 0");
        }
        times = IntStream.rangeClosed(1, counts.length)
                .mapToDouble(k -> k * every)
                .toArray();
        lines = firstLines;
        columns = List.of(counts);
    }

    private double[] intervals(double[] column) {
        boolean carried = has("gaps") || is("cumulative");
        double[] from = new double[times.length];
        for (int row = 0; row < from.length; row++) {
            OptionalDouble length =
                    is("cumulative") || is(TimedReader.COUNT) ? OptionalDouble.empty() : every(rows, options, row);
            if (carried && row > 0 && Double.isNaN(column[row - 1])) {
                from[row] = from[row - 1];
            } else {
                from[row] = length.isPresent() ? times[row] - length.getAsDouble() : row == 0 ? 0 : times[row - 1];
            }
        }
        return from;
    }

    /** The first row only gives the base. */
    private void takeDifferences() {
        if (times.length < 2) {
            throw rows.fault(lines[0], "one running total gives no difference", "keep more rows");
        }
        columns = columns.stream().map(TimedTable::differences).toList();
        starts = starts.stream().map(TimedTable::withoutFirst).toList();
        times = withoutFirst(times);
        lines = Arrays.copyOfRange(lines, 1, lines.length);
    }

    private static double[] withoutFirst(double[] values) {
        return Arrays.copyOfRange(values, 1, values.length);
    }

    private static double[] differences(double[] total) {
        double[] steps = new double[total.length - 1];
        double last = total[0];
        for (int row = 1; row < total.length; row++) {
            steps[row - 1] = total[row] - last;
            last = Double.isNaN(total[row]) ? last : total[row];
        }
        return steps;
    }

    /** The one that its dates were laid on; none if its times are numbers. */
    public Calendar calendar() {
        return calendar;
    }

    public double[] times() {
        return times;
    }

    /** The labels of the columns that gave the times. */
    public String timeColumns() {
        return rows.timeColumns();
    }

    public List<String> names() {
        return rows.names();
    }

    /** In the order in which they were asked for; NaN where a row has no value. */
    public double[] column(int column) {
        return columns.get(column);
    }

    /** The one value of a column that never changes, such as a population. That is no running total, whatever the others are. */
    public OptionalDouble constant(int column) {
        double[] values = Arrays.stream(rows.columns().get(column))
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .limit(2)
                .toArray();
        return values.length == 1 ? OptionalDouble.of(values[0]) : OptionalDouble.empty();
    }

    /** The time after which the interval of each row's value begins. It ends at the row's own. */
    public double[] starts(int column) {
        return starts.get(column);
    }

    public int line(int row) {
        return lines[row];
    }

    /** With the file's name. */
    public String about(String note) {
        return rows.file() + ": " + note;
    }

    public List<String> notes() {
        return notes.stream().map(this::about).toList();
    }

    public EpigraphException fault(int row, String message, String hint) {
        return rows.fault(lines[row], message, hint);
    }
}
