package org.epigraph.runtime.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;

/** A date whose year, month, day or week each have a column. A part that the table lacks is -1. */
record DateParts(Rows rows, int year, int month, int day, int week) implements TimeSource {
    static final List<String> OPTIONS = List.of("year", "month", "day", "week");

    /** As the options name them. */
    static DateParts stated(Rows rows) {
        int[] parts = OPTIONS.stream()
                .mapToInt(part -> rows.source().column(part).map(rows::column).orElse(-1))
                .toArray();
        DateParts date = new DateParts(rows, parts[0], parts[1], parts[2], parts[3]);
        if (date.year < 0
                || (date.week >= 0 && Math.max(date.month, date.day) >= 0)
                || (date.day >= 0 && date.month < 0)) {
            throw rows.source()
                    .fault(
                            0,
                            "these parts make no date",
                            "name the columns `year` and `week`, or `year`, `month` and `day`");
        }
        return date;
    }

    @Override
    public List<Integer> columns() {
        return Stream.of(year, month, day, week).filter(column -> column >= 0).toList();
    }

    @Override
    public List<String> assumptions() {
        return week < 0 ? List.of() : Dates.assumedWeeks(rows.source());
    }

    @Override
    public boolean isMissing() {
        return columns().stream().anyMatch(rows::isMissing);
    }

    @Override
    public Stamp read() {
        int inYear = whole(year, "year", "\\d{4}");
        int inMonth = month < 0
                ? 0
                : Dates.month(rows.text(month)) > 0 ? Dates.month(rows.text(month)) : whole(month, "month", "\\d\\d?");
        int inWeek = week < 0 ? 0 : whole(week, "week", "\\d\\d?");
        int inDay = day < 0 ? 0 : whole(day, "day", "\\d\\d?");
        try {
            if (week >= 0) {
                return Dates.week(inYear, inWeek, Dates.weeks(rows.source()));
            }
            if (month < 0) {
                return Stamp.of(
                        LocalDate.of(inYear, 1, 1), LocalDate.of(inYear, 1, 1).lengthOfYear());
            }
            return day < 0 ? Dates.month(inYear, inMonth) : Stamp.of(LocalDate.of(inYear, inMonth, inDay), 0);
        } catch (DateTimeException e) {
            throw rows.fault("there is no day " + inDay + " in month " + inMonth + " of " + inYear, "mend the row");
        } catch (EpigraphException fault) {
            throw rows.fault(fault.getMessage(), fault.hint());
        }
    }

    /** A week may have a word before it, and a spreadsheet may have made 7.0 of 7. */
    private int whole(int column, String part, String shape) {
        String digits = rows.text(column).replaceAll("(?i)^(w|kw|wk|week) ?|\\.0*$", "");
        if (!digits.matches(shape)) {
            throw rows.fault(
                    Source.quote(rows.text(column)) + " is no " + part,
                    "name the column of the " + part + "s with `" + part + "`, or leave such rows out with `where`");
        }
        return Integer.parseInt(digits);
    }
}
