package org.epigraph.runtime.internal.table;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.support.Faults;

/** Reads dates, weeks, months and clock times from their text. Its faults have no place; the caller adds that. */
public final class Dates {
    private static final String CLOCK =
            "(?<hour>\\d{1,5}):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?[ \\u202F]?(?<half>[ap]\\.?m\\.?)?";
    private static final Pattern CLOCK_ALONE = pattern(CLOCK);
    private static final Pattern DATE = pattern(
            "(?:\\p{L}{3,9},? (?=\\d+ \\p{L}|\\p{L}))?(?<a>\\d{1,4}|\\p{L}{3,9})(?<mark>[-/.]|\\.? |(?<=\\d)(?=\\p{L}))"
                    + "(?<b>\\d{1,2}|\\p{L}{3,9})(?:(?<=\\d)(?:st|nd|rd|th))?(?:[-/.]|[.,]? |(?<=\\p{L}))(?<c>\\d{1,4})(?:(?:T|,? +)"
                    + CLOCK + " ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?");
    private static final Pattern WEEK = pattern("(\\d{4})[-_/ ]?(?:w|kw|ew|wk|week|s|se)[- ]?(\\d\\d?)");
    private static final Pattern MONTH = pattern("(\\p{L}{3,9})\\.?[-/ ](\\d{4})|(\\d{4})[-/ ](\\p{L}{3,9})");
    private static final String WRITE_IN_FULL = "write dates as 2024-03-01";

    /** The weeks of the US Centers for Disease Control and Prevention begin on Sundays. */
    private static final WeekFields MMWR = WeekFields.of(DayOfWeek.SUNDAY, 4);

    private Dates() {}

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    /** Whether the text is a date, a week or a month, in a way that no number can be. */
    public static boolean isDate(String text) {
        Matcher date = DATE.matcher(text);
        Matcher month = MONTH.matcher(text);
        return date.matches()
                ? Stream.of(date.group("a"), date.group("b")).allMatch(part -> part.matches("\\d+") || month(part) > 0)
                : month.matches() ? month(month.group(month.group(1) == null ? 4 : 1)) > 0 : isWeek(text);
    }

    static boolean isWeek(String text) {
        return WEEK.matcher(text).matches();
    }

    /** A date that the model's file states, in days from 1970. A week or a month stands for its first day. */
    public static double day(String text) {
        return stated(text, WeekFields.ISO).first();
    }

    static Stamp stated(String text, WeekFields weeks) {
        if (Notation.COMPACT.fits(text)) {
            return Notation.COMPACT.read(text, weeks);
        }
        if (!isDate(text)) {
            throw Faults.data(Source.quote(text) + " is no date", "write it as in \"2024-03-01\"");
        }
        return read(
                        text,
                        weeks,
                        () -> showsMonthFirst(text)
                                .orElseThrow(() -> Faults.data(
                                        "the date " + Source.quote(text) + " could be day-first or month-first",
                                        WRITE_IN_FULL)))
                .orElseThrow();
    }

    /** Empty if the text has none of these shapes. {@code monthFirst} is asked only where the order matters. */
    static Optional<Stamp> read(String text, WeekFields weeks, BooleanSupplier monthFirst) {
        Matcher shape = DATE.matcher(text);
        if (shape.matches()) {
            return Optional.of(date(shape, text, monthFirst));
        }
        if (shape.usePattern(CLOCK_ALONE).matches()) {
            return Optional.of(new Stamp(Stamp.Kind.CLOCK, seconds(shape, text), 0));
        }
        if (shape.usePattern(WEEK).matches()) {
            return Optional.of(week(Integer.parseInt(shape.group(1)), Integer.parseInt(shape.group(2)), weeks));
        }
        if (shape.usePattern(MONTH).matches() && isDate(text)) {
            boolean yearFirst = shape.group(1) == null;
            return Optional.of(
                    month(Integer.parseInt(shape.group(yearFirst ? 3 : 2)), month(shape.group(yearFirst ? 4 : 1))));
        }
        return Optional.empty();
    }

    /** Empty unless the date is possible in just one order of day and month. */
    static Optional<Boolean> showsMonthFirst(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches() || !hasOpenOrder(date)) {
            return Optional.empty();
        }
        boolean monthFirst =
                day(date.group("c"), date.group("a"), date.group("b")).isPresent();
        boolean dayFirst =
                day(date.group("c"), date.group("b"), date.group("a")).isPresent();
        return monthFirst == dayFirst ? Optional.empty() : Optional.of(monthFirst);
    }

    /** Those who write points between the parts put the day first. */
    private static boolean hasOpenOrder(Matcher date) {
        return date.group("a").matches("\\d{1,3}")
                && date.group("b").matches("\\d+")
                && !date.group("mark").startsWith(".");
    }

    private static Stamp date(Matcher date, String text, BooleanSupplier monthFirst) {
        String a = date.group("a");
        String b = date.group("b");
        String c = date.group("c");
        if (hasOpenOrder(date) && c.length() != 4 && date.group("mark").equals("-")) {
            throw Faults.data(
                    "the date " + Source.quote(text) + " could begin or end with its year",
                    "write the year in full, as in 2024-03-01");
        }
        Optional<LocalDate> day = a.matches("\\d{4}") ? day(a, b, c) : a.matches("\\d+") ? day(c, b, a) : day(c, a, b);
        Optional<LocalDate> swapped = hasOpenOrder(date) ? day(c, a, b) : day;
        boolean possible = day.isPresent() || swapped.isPresent();
        LocalDate chosen = (!day.equals(swapped) && monthFirst.getAsBoolean() ? swapped : day)
                .orElseThrow(() -> Faults.data(
                        "there is no date " + Source.quote(text)
                                + (possible ? " in the order of day and month that the others have" : ""),
                        WRITE_IN_FULL));
        String zone = date.group("zone");
        return new Stamp(
                zone == null ? Stamp.Kind.DATE : Stamp.Kind.ZONED_DATE,
                Stamp.of(chosen, 0).value() + seconds(date, text) - offset(zone, text),
                0);
    }

    /** A year of two digits lies between 1969 and 2068, as POSIX has it. */
    public static Optional<LocalDate> day(String year, String month, String day) {
        try {
            int number = Integer.parseInt(year);
            return Optional.of(LocalDate.of(
                    year.length() > 2 ? number : number + (number < 69 ? 2000 : 1900),
                    month(month),
                    Integer.parseInt(day)));
        } catch (DateTimeException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** By its number or the beginning of its English name; 0 for anything else. */
    static int month(String text) {
        return text.matches("\\d{1,2}")
                ? Integer.parseInt(text)
                : Stream.of(Month.values())
                        .filter(month -> text.length() > 2 && month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }

    static Stamp month(int year, int month) {
        if (month < 1 || month > 12) {
            throw Faults.data(year + " has no month " + month, "number the months from 1 to 12");
        }
        return Stamp.of(LocalDate.of(year, month, 1), YearMonth.of(year, month).lengthOfMonth());
    }

    /** For a table that numbers its weeks. */
    static List<String> assumedWeeks(Source source) {
        return source.has("weeks")
                ? List.of()
                : List.of(
                        "the weeks are taken as ISO's, which begin on Mondays; weeks = \"mmwr\" takes those that begin on Sundays");
    }

    static WeekFields weeks(Source source) {
        return source.text("weeks").orElse("").equals("mmwr") ? MMWR : WeekFields.ISO;
    }

    /** In both systems, week 1 is the one that holds the fourth of January. */
    static Stamp week(int year, int week, WeekFields weeks) {
        LocalDate first = LocalDate.of(year, 1, 4).with(weeks.dayOfWeek(), 1).plusWeeks(week - 1L);
        if (first.get(weeks.weekBasedYear()) != year) {
            boolean iso = weeks.equals(WeekFields.ISO);
            throw Faults.data(
                    year + " has no " + (iso ? "ISO" : "MMWR") + " week " + week,
                    "if the weeks begin on "
                            + (iso ? "Sundays, add weeks = \"mmwr\"" : "Mondays, write weeks = \"iso\""));
        }
        return Stamp.of(first, 7);
    }

    /** A length of time as a clock shows it, in seconds; empty for anything else. */
    public static OptionalDouble length(String text) {
        return !text.matches("\\d+:[0-5]\\d:[0-5]\\d(\\.\\d+)?")
                ? OptionalDouble.empty()
                : Stream.of(text.split(":", -1))
                        .mapToDouble(Double::parseDouble)
                        .reduce((so, part) -> 60 * so + part);
    }

    private static double seconds(Matcher clock, String text) {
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
            throw Faults.data(
                    Source.quote(text) + " is no time of day", "write hours, minutes and seconds, as in 14:30:05");
        }
        return 3600.0 * (half == null ? hour : hour % 12 + (half.matches("[pP].*") ? 12 : 0)) + 60.0 * minute + second;
    }

    private static int offset(String zone, String text) {
        try {
            return zone == null || Character.isLetter(zone.charAt(0))
                    ? 0
                    : ZoneOffset.of(zone).getTotalSeconds();
        } catch (DateTimeException e) {
            throw Faults.data(Source.quote(text) + " has no possible time zone", "write an offset such as +01:00");
        }
    }
}
