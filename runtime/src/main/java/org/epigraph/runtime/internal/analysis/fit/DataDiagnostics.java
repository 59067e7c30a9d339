package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.TimedTable;

/**
 * Checks a column before it is fitted, for signs that it is compared with the wrong flow. Each warning names the option
 * that settles it.
 */
final class DataDiagnostics {
    /** An interval this many times the usual one is no accident of the calendar. */
    private static final double LONG = 1.5;

    private static final int FEW_ROWS = 5;

    private final Cases cases;
    private final TimedTable table;
    private final double[] times;

    /** The rows that have a value. */
    private final int[] known;

    private final double usual;

    DataDiagnostics(Cases cases) {
        this.cases = cases;
        this.table = cases.table();
        this.times = table.times();
        this.known = IntStream.range(0, times.length)
                .filter(row -> !Double.isNaN(cases.observed(row)))
                .toArray();
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .sorted()
                .toArray();
        this.usual = steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
    }

    List<String> all() {
        return Lists.join(ofTheFlow(), otherColumns());
    }

    private List<String> otherColumns() {
        return cases.terms().stream()
                .filter(term -> table.is("cumulative") && term.startsWith(Cases.ROW))
                .map(term -> term
                        + (table.isRunningTotal(cases.names().indexOf(term.substring(Cases.ROW.length())))
                                ? " rises in most rows, so it is taken as a running total too"
                                : " seldom rises, so it is taken as it stands"))
                .toList();
    }

    private Optional<String> firstDays() {
        boolean monthly = table.calendar().exists()
                && times.length > 1
                && Arrays.stream(times)
                        .allMatch(time -> table.calendar().day(time).endsWith("-01"));
        return monthly && !table.knowsIntervals()
                ? Optional.of(
                        "each row is held against the month before its date; add `dates = \"months\"` if the date names the month that it begins")
                : Optional.empty();
    }

    private Optional<String> clockTimes() {
        return table.calendar().exists()
                        && Math.abs(usual - 1) < 0.1
                        && Arrays.stream(times).anyMatch(time -> Math.abs(time - Math.rint(time)) > 1e-6)
                ? Optional.of("the daily rows count at their clock times; `dates = \"days\"` drops those")
                : Optional.empty();
    }

    private Optional<String> overlap() {
        return table.has("every")
                        && !table.is("cumulative")
                        && times.length > 2
                        && covered(times.length - 1) > LONG * usual
                ? Optional.of(
                        "with this `every` the rows overlap, so they are not independent and the intervals will be too narrow; keep fewer with `where`")
                : Optional.empty();
    }

    private List<String> ofTheFlow() {
        if (!cases.hasFlow()) {
            boolean hasShare = cases.terms().stream().anyMatch(term -> term.startsWith("["));
            return hasShare && table.is("cumulative")
                    ? List.of("`cumulative` has made new cases of " + cases.name()
                            + ", but they are held against a share; use a flow such as [S -> I]")
                    : List.of();
        }
        return Stream.of(
                        runningTotal(),
                        noRunningTotal(),
                        lateStart(),
                        skippedRows(),
                        emptyRows(),
                        weekendZeros(),
                        overlap(),
                        firstDays(),
                        clockTimes(),
                        beforeTheStart())
                .flatMap(Optional::stream)
                .toList();
    }

    private String when(int row) {
        return table.calendar().exists() ? table.calendar().day(times[row]) : "time " + Numbers.brief(times[row]);
    }

    private String every() {
        return "`every = " + Numbers.brief(usual) + "`";
    }

    private double covered(int row) {
        return times[row] - cases.start(row);
    }

    /** A running total may be revised downwards now and then, but by little. */
    private Optional<String> runningTotal() {
        double[] values = Arrays.stream(known).mapToDouble(cases::observed).toArray();
        long falls = IntStream.range(1, values.length)
                .filter(k -> values[k] < values[k - 1])
                .count();
        boolean rises = values.length >= FEW_ROWS
                && values[values.length - 1] > values[0]
                && 20 * falls < values.length
                && IntStream.range(1, values.length).allMatch(k -> values[k] >= 0.95 * values[k - 1]);
        return !rises || table.has("cumulative") || table.is("count")
                ? Optional.empty()
                : Optional.of(
                        cases.name() + (falls == 0 ? " never falls" : " hardly ever falls")
                                + ", and is held against a flow; add `cumulative = true` if it is a running total, or `cumulative = false` if not");
    }

    private Optional<String> noRunningTotal() {
        long falls = Arrays.stream(known).filter(row -> cases.observed(row) < 0).count();
        return table.is("cumulative") && falls > 1 && 5 * falls > known.length
                ? Optional.of(cases.name() + " falls in " + falls + " of " + known.length
                        + " rows; leave out `cumulative` if it is no running total")
                : Optional.empty();
    }

    private Optional<String> lateStart() {
        return table.knowsIntervals() || Double.isNaN(cases.observed(0)) || !(covered(0) > LONG * usual)
                ? Optional.empty()
                : Optional.of("the first row is held against all that happened in the " + Numbers.brief(covered(0))
                        + " units of time before it, and most others against " + Numbers.brief(usual) + "; add "
                        + every() + " if it covers no more than they do");
    }

    private Optional<String> skippedRows() {
        return Arrays.stream(known)
                .filter(row -> row > 0 && !table.knowsIntervals() && !table.has("gaps") && covered(row) > LONG * usual)
                .mapToObj(row -> "rows are missing before " + when(row) + ", which is held against the whole gap; add "
                        + every() + " if nothing was counted in it, or `gaps = \"carried\"` if that row has it all")
                .findFirst();
    }

    private Optional<String> emptyRows() {
        return Arrays.stream(known)
                .filter(row -> row > known[0] && Double.isNaN(cases.observed(row - 1)))
                .filter(row -> !table.has("gaps") && !table.has("every") && !table.is("cumulative"))
                .mapToObj(row -> cases.name() + " is empty before " + when(row)
                        + "; add `gaps = \"carried\"` if that row has what was not reported, or " + every()
                        + " if it does not")
                .findFirst();
    }

    /** Zeros on the same weekday, between days with many cases, are days without a report. */
    private Optional<String> weekendZeros() {
        return IntStream.range(0, 7)
                .filter(weekday -> usual == 1)
                .mapToObj(weekday -> Arrays.stream(known)
                        .filter(row -> Math.round(times[row]) % 7 == weekday && isAmongManyCases(row))
                        .toArray())
                .filter(rows -> rows.length > 1 && Arrays.stream(rows).allMatch(row -> cases.observed(row) == 0))
                .map(rows -> cases.name() + " is 0 on " + when(rows[0])
                        + " and in the weeks after, between days with many cases; if those were reported later, "
                        + (table.is("cumulative")
                                ? "leave such rows out with `where`"
                                : "add `missing = \"0\", gaps = \"carried\"`"))
                .findFirst();
    }

    private boolean isAmongManyCases(int row) {
        IntPredicate many = other -> other >= 0 && other < times.length && cases.observed(other) >= 10;
        return IntStream.rangeClosed(1, 3).anyMatch(k -> many.test(row - k))
                && IntStream.rangeClosed(1, 3).anyMatch(k -> many.test(row + k));
    }

    private Optional<String> beforeTheStart() {
        return Arrays.stream(known)
                .filter(row -> table.starts(cases.column())[row] < -1e-9 && cases.observed(row) > 0)
                .mapToObj(
                        row -> "the row of " + when(row)
                                + " covers time before the model starts, and is held against only the rest; give an earlier `start`")
                .findFirst();
    }
}
