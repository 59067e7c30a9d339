package org.epigraph.runtime.internal.table;

import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.support.Faults;

/** The ways to write a time in digits alone, where the text does not say by itself what it is. */
enum Notation {
    COMPACT("yearFirst", "dates such as 20240131", "(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(\\.0)?"),
    MONTHS("months", "months such as 2024-01", "(19|20)\\d\\d[-/_M]?(0[1-9]|1[0-2])"),
    WEEKS("weeks", "weeks such as 202349", "(19|20)\\d\\d([-/_]?(0[1-9]|[1-4]\\d|5[0-3])|[-/_][1-9])"),

    /** Days from the end of 1899; here from 1982 to 2064. */
    SERIAL("serial", "a spreadsheet's serial dates", "[3-5]\\d{4}(\\.\\d+)?"),

    /** Seconds from 1970; here from 2001 to 2033. */
    UNIX("unix", "Unix times", "1\\d{9}(\\.\\d+)?");

    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    /** Its name in the option {@code dates}. */
    final String word;

    final String meaning;
    private final Pattern usual;

    Notation(String word, String meaning, String usual) {
        this.word = word;
        this.meaning = meaning;
        this.usual = Pattern.compile(usual);
    }

    boolean fits(String text) {
        return usual.matcher(text).matches();
    }

    /** Those that fit all the cells, and more than none. */
    static List<Notation> fitting(List<String> cells) {
        return Stream.of(values())
                .filter(each -> !cells.isEmpty() && cells.stream().allMatch(each::fits))
                .toList();
    }

    /** Whether a column's name makes this reading the natural one. */
    boolean suits(String name) {
        String key = Heading.key(name);
        return switch (this) {
            case COMPACT -> true;
            case MONTHS -> key.matches(".*(month|monat).*|mois|mes");
            case WEEKS -> key.matches(".*(week|woche|semaine|semana|kw).*");
            case SERIAL -> key.matches("(date|datum|fecha).*|.*(?<!to|up)(date|datum)");
            case UNIX -> key.matches(".*(timestamp|unix|epoch).*") || SERIAL.suits(name);
        };
    }

    Stamp read(String text, WeekFields weeks) {
        boolean counts = this == SERIAL || this == UNIX;
        if (counts
                ? !text.matches("\\d{1,12}(\\.\\d+)?")
                : !text.matches(this == COMPACT ? "\\d{8}(\\.0)?" : "\\d{4}[-/_M]?\\d\\d?")) {
            throw Faults.data(
                    "the time " + Source.quote(text) + " is not written as the others are",
                    "give all times as " + meaning);
        }
        IntSupplier year = () -> Integer.parseInt(text.substring(0, 4));
        IntSupplier rest = () -> Integer.parseInt(text.substring(4).replaceFirst("^\\D", ""));
        return switch (this) {
            case COMPACT ->
                Stamp.of(
                        Dates.day(text.substring(0, 4), text.substring(4, 6), text.substring(6, 8))
                                .orElseThrow(
                                        () -> Faults.data("there is no date " + Source.quote(text), "mend the row")),
                        0);
            case MONTHS -> Dates.month(year.getAsInt(), rest.getAsInt());
            case WEEKS -> Dates.week(year.getAsInt(), rest.getAsInt(), weeks);
            case SERIAL ->
                new Stamp(
                        Stamp.Kind.DATE,
                        Stamp.of(SERIAL_ZERO, 0).value() + Math.rint(Stamp.DAY * Double.parseDouble(text)),
                        0);
            case UNIX -> new Stamp(Stamp.Kind.DATE, Double.parseDouble(text), 0);
        };
    }
}
