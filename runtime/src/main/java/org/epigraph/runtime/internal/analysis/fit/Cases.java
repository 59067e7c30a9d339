package org.epigraph.runtime.internal.analysis.fit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Tables;
import org.epigraph.runtime.internal.table.TimedTable;

/** One column of observations in a fit's table, which also has the other columns that its formulas read. */
public record Cases(TimedTable table, List<String> names, int column, List<String> terms) implements Occasions {
    public static final String ROW = "row.";
    public static final String TIME = "<time>";

    /** A line of a fit, as far as its table is concerned. */
    public record Line(String column, Distribution distribution, List<String> terms) {
        public Stream<String> columns() {
            return Stream.concat(
                    Stream.of(column),
                    terms.stream().filter(term -> term.startsWith(ROW)).map(term -> term.substring(ROW.length())));
        }
    }

    /** Reads the table once for all the lines. Throws, with the row, at what a distribution or the model's time cannot take. */
    public static List<Cases> read(
            Tables tables, Map<String, Object> options, Calendar calendar, List<Line> lines, boolean discrete) {
        return in(tables.counts(options, columnsOf(lines), calendar), lines, discrete);
    }

    private static List<String> columnsOf(List<Line> lines) {
        return lines.stream().flatMap(Line::columns).distinct().toList();
    }

    /** The same from a table that was read for these lines. */
    static List<Cases> in(TimedTable table, List<Line> lines, boolean discrete) {
        List<String> names = columnsOf(lines);
        return lines.stream()
                .map(line -> new Cases(table, names, names.indexOf(line.column()), line.terms())
                        .checked(line.distribution(), discrete))
                .toList();
    }

    /** A column as a fit of new cases would see it. */
    public static Cases asFlow(TimedTable table, int column) {
        return new Cases(table, table.names(), column, List.of(flow("S", "I")));
    }

    private Cases checked(Distribution distribution, boolean discrete) {
        for (int row = 0; row < table.times().length; row++) {
            double time = table.times()[row];
            double count = observed(row);
            if (time < 0) {
                throw table.fault(
                        row,
                        "the row is at time " + Numbers.text(time),
                        table.calendar().exists()
                                ? "the model starts on " + table.calendar().day(0)
                                        + "; give an earlier `start`, or keep the later rows with `where`"
                                : "the model starts at 0; shift the times, or keep the later rows with `where`");
            }
            if (discrete && (time != Math.rint(time) || (hasFlow() && start(row) != Math.rint(start(row))))) {
                throw table.fault(
                        row,
                        "the row is at time " + Numbers.text(time)
                                + (time == Math.rint(time) ? ", and covers a part of a step" : ""),
                        "discrete time has only whole steps"
                                + (table.calendar().exists() ? "; dates = \"days\" drops the clock times" : ""));
            }
            if (distribution != Distribution.NORMAL
                    && (count < 0 || count > Integer.MAX_VALUE || Math.abs(count - Math.rint(count)) > 0)) {
                throw table.fault(
                        row,
                        table.is("cumulative") && count < 0
                                ? "the running total of " + name() + " falls by " + Numbers.text(-count)
                                : "the count is " + Numbers.text(count),
                        count < 0
                                ? "a correction is no count; leave the row out with `where`, or use normal"
                                : distribution.word()
                                        + " takes whole numbers from 0 to 2e9; use normal for rates and averages, and an empty cell for what is not known");
            }
        }
        return this;
    }

    public static String share(String compartment) {
        return "[" + compartment + "]";
    }

    public static String flow(String from, String to) {
        return "[" + from + " -> " + to + "]";
    }

    boolean hasFlow() {
        return terms.stream().anyMatch(term -> term.startsWith("[") && term.contains(" -> "));
    }

    String name() {
        return names.get(column);
    }

    double observed(int row) {
        return table.column(column)[row];
    }

    @Override
    public double[] times() {
        return table.times();
    }

    /** There are no flows before time 0. */
    @Override
    public double start(int row) {
        return Math.max(0, table.starts(column)[row]);
    }

    @Override
    public double cell(String term, int row) {
        int other = names.indexOf(term.substring(ROW.length()));
        return table.isRunningTotal(other) ? table.column(other)[row] : table.asWritten(other, row);
    }

    /** Whether the row has all that the observation needs. */
    boolean isComplete(int row) {
        return !Double.isNaN(observed(row))
                && terms.stream().noneMatch(term -> term.startsWith(ROW) && Double.isNaN(cell(term, row)));
    }

    /** Warnings where the column's intervals or shape suggest an option that was not given. */
    public List<String> warnings() {
        return new DataDiagnostics(this).all().stream().map(table::about).toList();
    }
}
