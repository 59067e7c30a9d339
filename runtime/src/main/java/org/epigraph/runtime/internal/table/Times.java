package org.epigraph.runtime.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;

/**
 * Reads a column of times: numbers, or dates and clock times, which count in seconds. Whether 01/02/2024 is day-first is
 * settled by the whole column or by the option {@code dates}, and never guessed.
 */
public final class Times {
    static final double DAY = 86_400;

    private static final String CLOCK =
            "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?[ \\u202F]?(?<half>[ap]\\.?m\\.?)?";
    private static final Pattern CLOCK_ALONE = Pattern.compile(CLOCK, Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE = Pattern.compile(
            "(?:\\p{L}{3,9},? (?=\\d+ \\p{L}|\\p{L}))?(?<a>\\d{1,4}|\\p{L}{3,9})(?<mark>[-/.]|\\.? )(?<b>\\d{1,2}|\\p{L}{3,9})(?:[-/.]|[.,]? )(?<c>\\d{1,4})(?:(?:T|,? +)"
                    + CLOCK + " ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);

    /** How a column gives its times. */
    public enum Kind {
        NUMBER,
        CLOCK,
        DATE,
        ZONED_DATE
    }

    private final Source source;
    private final Decimals numbers;
    private final DoubleStream.Builder dayFirst = DoubleStream.builder();
    private final DoubleStream.Builder monthFirst = DoubleStream.builder();
    private Kind kind;
    private EpigraphException notDayFirst;
    private EpigraphException notMonthFirst;
    private EpigraphException doubt;

    public Times(Source source, boolean semicolons) {
        this.source = source;
        this.numbers = new Decimals(
                source,
                semicolons,
                "time",
                "write a number, a date such as 2024-03-01 or 2024-03-01 14:30:00, or a clock time such as 14:30");
    }

    public Kind kind() {
        return kind;
    }

    public void add(Cells cells, int column, int line) {
        if (kind == Kind.NUMBER) {
            dayFirst.add(numbers.read(cells, column, line));
        } else {
            add(cells.text(column), line);
        }
    }

    public void add(String text, int line) {
        Matcher clock = CLOCK_ALONE.matcher(text);
        Matcher date = DATE.matcher(text);
        Kind own = clock.matches()
                ? Kind.CLOCK
                : !date.matches() ? Kind.NUMBER : date.group("zone") == null ? Kind.DATE : Kind.ZONED_DATE;
        if (own == Kind.NUMBER || own == Kind.CLOCK) {
            dayFirst.add(own == Kind.CLOCK ? seconds(clock, text, line) : numbers.read(text, line));
        } else {
            addDate(date, text, line);
        }
        if (kind != null && kind != own) {
            throw source.fault(
                    line,
                    "the time " + Source.quote(text) + " is not written as those above it are",
                    "give all times in one way, and a time zone with all or with none");
        }
        kind = own;
    }

    /** A length of time as a clock shows it; empty for anything else. */
    public static OptionalDouble length(String text) {
        return !text.matches("\\d+:[0-5]\\d:[0-5]\\d")
                ? OptionalDouble.empty()
                : Stream.of(text.split(":", -1))
                        .mapToDouble(Double::parseDouble)
                        .reduce((so, part) -> 60 * so + part);
    }

    private double seconds(Matcher clock, String text, int line) {
        if (clock.group("hour") == null) {
            return 0;
        }
        int hour = Integer.parseInt(clock.group("hour"));
        int minute = Integer.parseInt(clock.group("minute"));
        double second = clock.group("second") == null
                ? 0
                : Double.parseDouble(clock.group("second").replace(',', '.'));
        String half = clock.group("half");
        if (minute > 59 || second >= 61 || (half != null && hour > 12)) {
            throw source.fault(
                    line,
                    Source.quote(text) + " is no time of day",
                    "write hours, minutes and seconds, as in 14:30:05");
        }
        return 3600.0 * (half == null ? hour : hour % 12 + (half.matches("[pP].*") ? 12 : 0)) + 60.0 * minute + second;
    }

    private void addDate(Matcher date, String text, int line) {
        String a = date.group("a");
        String b = date.group("b");
        String c = date.group("c");
        boolean yearFirst = a.matches("\\d{4}");
        boolean named = !(a + b).matches("\\d+");
        if (!yearFirst && !named && c.length() != 4 && date.group("mark").equals("-")) {
            throw source.fault(
                    line,
                    "the date " + Source.quote(text) + " could begin or end with its year",
                    "write the year in full, as in 2024-03-01");
        }
        double time = seconds(date, text, line) - offset(date.group("zone"), text, line);
        double first = time + (yearFirst ? day(a, b, c) : a.matches("\\d+") ? day(c, b, a) : day(c, a, b));
        double second = yearFirst || named || date.group("mark").startsWith(".") ? first : time + day(c, a, b);
        Supplier<EpigraphException> impossible = () -> source.fault(
                line,
                "there is no date " + Source.quote(text)
                        + (Double.isNaN(first) && Double.isNaN(second)
                                ? ""
                                : " in the order of day and month that the others have"),
                "write dates as 2024-03-01");
        if (Double.isNaN(first) && Double.isNaN(second)) {
            throw impossible.get();
        }
        notDayFirst = notDayFirst == null && Double.isNaN(first) ? impossible.get() : notDayFirst;
        notMonthFirst = notMonthFirst == null && Double.isNaN(second) ? impossible.get() : notMonthFirst;
        if (doubt == null && Math.abs(first - second) > 0) {
            doubt = source.fault(
                    line,
                    "the date " + Source.quote(text) + " could be day-first or month-first",
                    "add dates = \"dayFirst\" or dates = \"monthFirst\", or write dates as 2024-03-01");
        }
        dayFirst.add(first);
        monthFirst.add(second);
    }

    private int offset(String zone, String text, int line) {
        try {
            return zone == null || Character.isLetter(zone.charAt(0))
                    ? 0
                    : ZoneOffset.of(zone).getTotalSeconds();
        } catch (DateTimeException e) {
            throw source.fault(
                    line, Source.quote(text) + " has no possible time zone", "write an offset such as +01:00");
        }
    }

    /** In seconds; NaN if there is no such day. A year of two digits lies between 1969 and 2068, as POSIX has it. */
    private static double day(String year, String month, String day) {
        try {
            int number = Integer.parseInt(year);
            int inYear = month.matches("\\d+")
                    ? Integer.parseInt(month)
                    : Stream.of(Month.values())
                            .filter(each -> each.name().startsWith(month.toUpperCase(Locale.ROOT)))
                            .mapToInt(Month::getValue)
                            .findFirst()
                            .orElse(0);
            return DAY
                    * LocalDate.of(
                                    year.length() > 2 ? number : number + (number < 69 ? 2000 : 1900),
                                    inYear,
                                    Integer.parseInt(day))
                            .toEpochDay();
        } catch (DateTimeException | NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** In the order in which they were added. */
    public double[] finish() {
        numbers.finish();
        if (kind != Kind.DATE && kind != Kind.ZONED_DATE) {
            return dayFirst.build().toArray();
        }
        Optional<String> stated = source.text("dates");
        if (stated.isEmpty() && doubt != null && notDayFirst == null && notMonthFirst == null) {
            throw doubt;
        }
        boolean byMonth = stated.map("monthFirst"::equals).orElse(notDayFirst != null);
        EpigraphException fault = byMonth ? notMonthFirst : notDayFirst;
        if (fault != null) {
            throw fault;
        }
        return (byMonth ? monthFirst : dayFirst).build().toArray();
    }
}
