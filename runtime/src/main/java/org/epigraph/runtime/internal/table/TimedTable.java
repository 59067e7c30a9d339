package org.epigraph.runtime.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Numbers;

/** The rows of a table in the model's time, with cases counted and running totals taken apart as its options say. */
public final class TimedTable implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_INTERVALS = 1_000_000;

    /** What publishers write for a value that they do not have. */
    private static final Set<Double> CODES = Set.of(-99.0, -999.0, -9999.0, -99999.0, -999999.0);

    private final TimedRows rows;
    private final Map<String, Object> options;
    private final Calendar calendar;
    private final List<String> notes;
    private final BitSet runningTotals = new BitSet();
    private double[] times;
    private int[] lines;
    private List<double[]> columns;

    /** For each column, when each row's interval begins. */
    private List<double[]> starts;

    /** The model's calendar serves unless the table has a {@code from} of its own, or the model has none. */
    TimedTable(TimedRows rows, Map<String, Object> options, TimedRows.Use use, Calendar model) {
        this.rows = rows;
        this.options = Tables.withoutLists(options);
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
        // The first interval of a list of cases begins with the first case's own day or week.
        double interval = counts
                ? Math.max(1, rows.lengths()[0])
                : every(rows, options, 0).orElse(days.length > 1 ? days[1] - days[0] : Double.NaN);
        if (Double.isNaN(interval)) {
            throw rows.fault(0, "one date does not say when the outbreak began", "give that date with `start`");
        }
        return new Calendar(
                days[0] - interval,
                (counts ? "just before the first case in " : "one interval before the first in ") + rows.file());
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
        if (rows.lengths()[0] == 7 && (every % 7 != 0 || times[0] % 7 != 0)) {
            throw rows.fault(
                    0,
                    "the cases are dated by week, and the intervals in which they would be counted cut those weeks",
                    "let `every` be a multiple of 7, and start on the last day of a week, such as "
                            + calendar.day(times[0] - 7 * Math.ceil(times[0] / 7)));
        }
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
        double last = times[times.length - 1];
        if (rows.dated() && last < intervals * every - 0.5) {
            notes.add("the last case is on " + calendar.day(last) + ", and its interval runs to "
                    + calendar.day(intervals * every)
                    + "; if the list ends there, that count is too low, so keep the cases up to "
                    + calendar.day((intervals - 1) * every) + " with `where`");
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
        if (has("every")) {
            notes.add(
                    "`every` has no effect beside `cumulative`, where each difference covers the time since the last total");
        }
        columns = columns.stream().map(TimedTable::differences).toList();
        IntStream.range(0, columns.size())
                .filter(c ->
                        2 * Arrays.stream(column(c)).filter(step -> step > 0).count() >= column(c).length)
                .forEach(runningTotals::set);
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

    /** Whether a column that is read beside running totals is one too. A population or a flag seldom rises. */
    public boolean isRunningTotal(int column) {
        return runningTotals.get(column);
    }

    /** A row's value as the file has it, with no difference taken. */
    public double asWritten(int column, int row) {
        return is("cumulative") ? rows.columns().get(column)[row + 1] : column(column)[row];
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
