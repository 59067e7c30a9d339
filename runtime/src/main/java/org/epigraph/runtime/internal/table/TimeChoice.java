package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where a series or a table of counts has its times. */
final class TimeChoice {
    private static final Pattern ID = Pattern.compile(
            "(?i:(.*[-_. ]|case|row|record|object|f)?(id|no|nr|number)|row|idx|ix|v1|rowname)|.*\\p{Ll}I[dD]");
    private static final Pattern TIME = Pattern.compile("t|(time|day|week|month|year|hour|step)s?");

    private final Rows rows;
    private final Source source;
    private final Set<Integer> data;
    private final Consumer<String> notes;
    private boolean passesOverDates;

    /** {@code data} has the columns that are read for their values. */
    TimeChoice(Rows rows, Set<Integer> data, Consumer<String> notes) {
        this.rows = rows;
        this.source = rows.source();
        this.data = data;
        this.notes = notes;
    }

    TimeSource choose() throws IOException {
        boolean inParts =
                DateParts.OPTIONS.stream().anyMatch(part -> source.column(part).isPresent());
        if (inParts && source.column("time").isPresent()) {
            throw source.fault(0, "both `time` and the parts of a date are named", "keep one of the two");
        }
        if (inParts) {
            return DateParts.stated(rows);
        }
        if (source.column("time").isPresent()) {
            return column(rows.column(source.column("time").orElseThrow()));
        }
        List<Integer> dated = all().filter(c -> !data.contains(c) && Times.holdsDates(rows, c))
                .toList();
        if (!dated.isEmpty()) {
            return column(amongDates(dated));
        }
        if (rows.find("year") >= 0 && !isSteady(0, rows.find("month") < 0 ? "t|time|step|day" : "t|time|step")) {
            Optional<TimeSource> parts = byTheirNames();
            if (parts.isPresent()) {
                return parts.get();
            }
        }
        return column(amongNumbers());
    }

    /** Whether the time that was chosen is a column of numbers, although another has dates. */
    boolean passesOverDates() {
        return passesOverDates;
    }

    private Stream<Integer> all() {
        return IntStream.range(0, rows.width()).boxed();
    }

    private Times column(int column) throws IOException {
        return Times.of(rows, column);
    }

    private String option(int column) {
        return "time = " + rows.label(column);
    }

    private int amongDates(List<Integer> dated) {
        int first = dated.get(0);
        // A model without a calendar counts in the table's own unit, which need not be days.
        if (first > 0 && !source.has(Calendar.WANTED) && !source.has("from") && isSteady(0, TIME.pattern())) {
            notes.accept("column " + rows.label(0) + " is the time; " + option(first) + " takes the dates instead");
            passesOverDates = true;
            return 0;
        }
        String others = dated.stream().skip(1).map(rows::label).collect(Collectors.joining(", "));
        if (dated.size() > 1 && (first > 0 || source.flag("count").orElse(false))) {
            throw source.fault(
                    0,
                    "several columns hold dates: " + rows.label(first) + ", " + others,
                    "choose one, as in " + option(first));
        }
        if (dated.size() > 1) {
            notes.accept("column " + rows.label(first) + " is the time, and not " + others + "; `time` names another");
        }
        return first;
    }

    /** Whether a column has such a name, and numbers that do not repeat or start again. */
    private boolean isSteady(int column, String name) {
        List<String> cells = Times.readable(rows, column);
        return Heading.key(rows.name(column)).matches(name)
                && cells.stream().allMatch(Decimals::isNumber)
                && Set.copyOf(cells).size() == cells.size()
                && !wrapsAtNewYear(cells.stream()
                        .mapToDouble(cell ->
                                Double.parseDouble(cell.replace(',', '.').replace('\u2212', '-')))
                        .toArray());
    }

    /** Weeks, months or days of the year in the order of the file, such as 51, 52, 1, 2, or the same from the latest. */
    static boolean wrapsAtNewYear(double[] times) {
        double[] reversed = IntStream.range(0, times.length)
                .mapToDouble(k -> times[times.length - 1 - k])
                .toArray();
        return times.length > 2
                && Stream.of(times, reversed)
                        .anyMatch(order -> IntStream.of(12, 53, 366).anyMatch(cycle -> wraps(order, cycle)));
    }

    /** Whether the times rise in small steps, but for falls from the end of a cycle to its start. */
    private static boolean wraps(double[] times, int cycle) {
        double near = cycle / 8.0;
        IntPredicate falls = k -> times[k] < times[k - 1];
        return Arrays.stream(times).allMatch(time -> time >= 0 && time <= cycle && time == Math.rint(time))
                && IntStream.range(1, times.length).anyMatch(falls)
                && IntStream.range(1, times.length)
                        .allMatch(k -> falls.test(k)
                                ? times[k - 1] > cycle - near && times[k] < near
                                : times[k] - times[k - 1] < near);
    }

    /** Weeks are left to the user, who knows on which day they begin. */
    private Optional<TimeSource> byTheirNames() {
        int year = rows.find("year");
        int month = rows.find("month");
        int day = month < 0 ? -1 : rows.find("day");
        int week = rows.find("week");
        if (day < 0 && week >= 0 && !isSteady(0, "week")) {
            throw source.fault(
                    0,
                    "the table gives its times by year and week",
                    "add year = " + rows.label(year) + ", week = " + rows.label(week)
                            + "; and weeks = \"mmwr\" if they begin on Sundays, as in the United States");
        }
        if (month < 0 || (day < 0 && isSteady(0, "week|month"))) {
            return Optional.empty();
        }
        DateParts parts = new DateParts(rows, year, month, day, -1);
        notes.accept("the dates are made of the columns "
                + parts.columns().stream().map(rows::label).collect(Collectors.joining(", ")));
        return Optional.of(parts);
    }

    boolean numbersTheRows(int column) {
        String name = column < rows.names().size() ? rows.names().get(column) : "?";
        return Heading.namesIndex(name) || ID.matcher(name).matches();
    }

    private int amongNumbers() {
        Optional<Integer> named = all().filter(c -> !data.contains(c)
                        && TIME.matcher(Heading.key(rows.name(c))).matches())
                .findFirst();
        boolean isText = rows.sample(0).stream().noneMatch(cell -> cell.matches("[-+\\u2212.\\d].*"));
        boolean counts = numbersTheRows(0) || Heading.isCounter(rows.sample(0));
        if ((counts || isText) && named.orElse(0) > 0) {
            notes.accept("column " + rows.label(named.get()) + " is the time, since the first "
                    + (isText ? "holds names" : "only counts the rows"));
            return named.get();
        }
        if (numbersTheRows(0) && rows.width() > 2 && !data.contains(1) && Heading.isCounter(rows.sample(0))) {
            notes.accept("the first column only counts the rows, so " + rows.label(1) + " is the time");
            return 1;
        }
        boolean unnamedIndex =
                !rows.names().isEmpty() && Heading.namesIndex(rows.names().get(0));
        if ((numbersTheRows(0) && !unnamedIndex) || (isText && !rows.sample(0).isEmpty()) || data.contains(0)) {
            throw source.fault(
                    0,
                    "no column holds dates, and the first, " + rows.label(0) + ", "
                            + (data.contains(0)
                                    ? "would be the time as well as the data"
                                    : isText ? "holds names" : "only counts the rows"),
                    "name the column of the times with `time`, or the parts of a date with `year` and `week`, or `year`, `month` and `day`");
        }
        if (unnamedIndex) {
            notes.accept(
                    "the first column is headed like an index, and is taken as the time; if it only counts the rows, name another with `time`");
        }
        return 0;
    }
}
