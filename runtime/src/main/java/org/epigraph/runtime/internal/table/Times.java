package org.epigraph.runtime.internal.table;

import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Faults;

/**
 * Reads a column of times. What the text leaves open, such as whether 01/02/2024 is day-first, is settled by the whole
 * column or by the option {@code dates}, and never guessed.
 */
public final class Times implements TimeSource {
    /** A long table repeats a few thousand dates, and reading one takes far longer than looking it up. */
    private static final int REMEMBERED = 50_000;

    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00(\\.0+)?)? ?[-+]\\d\\d(:?\\d\\d)?$");

    private final Rows rows;
    private final int column;
    private final Source source;
    private final Optional<Notation> notation;
    private final WeekFields weeks;
    private final boolean holdsDays;
    private final boolean beginsWeeks;
    private final Decimals numbers;
    private final Map<String, Stamp> known = new HashMap<>();
    private Optional<Boolean> monthFirst;
    private Stamp.Kind kind;

    private Times(Rows rows, int column, Optional<Notation> notation, boolean mayHoldDays) throws IOException {
        this.rows = rows;
        this.column = column;
        this.source = rows.source();
        this.notation = notation;
        this.weeks = Dates.weeks(source);
        // Days that are written as local midnights must not slip by the zone's offset.
        this.holdsDays = mayHoldDays
                && rows.sample(column).stream()
                        .allMatch(cell -> MIDNIGHT.matcher(cell).find());
        this.beginsWeeks = mayHoldDays
                && Heading.key(rows.name(column)).matches("(?=.*(week|wk)).*(start|begin|commenc).*")
                && rows.sample(column).stream().anyMatch(cell -> Dates.isDate(cell) || Notation.COMPACT.fits(cell));
        this.monthFirst = source.text("dates")
                .filter(word -> word.matches("(day|month)First"))
                .map("monthFirst"::equals);
        this.numbers = new Decimals(
                source,
                source.sample().delimiter() == ';',
                "time",
                "write a number, a date such as 2024-03-01 or 2024-03-01 14:30:00, or a clock time such as 14:30");
    }

    /** For a series or counts, where numbers that look like dates are read as such or refused. */
    static Times of(Rows rows, int column) throws IOException {
        List<Notation> fitting = Notation.fitting(readable(rows, column));
        Optional<Notation> chosen = stated(rows.source()).or(() -> natural(rows, column));
        if (chosen.isEmpty() && !fitting.isEmpty() && !saysNumbers(rows.source())) {
            throw doubt(rows, column, fitting);
        }
        return new Times(rows, column, chosen, true);
    }

    /** For a contact log, whose seconds look like serial dates or Unix times and are meant as they stand. */
    public static Times ofLog(Rows rows, int column) throws IOException {
        if (!rows.source().has("dates") && Notation.fitting(rows.sample(column)).contains(Notation.COMPACT)) {
            throw doubt(rows, column, List.of(Notation.COMPACT));
        }
        return new Times(rows, column, stated(rows.source()), false);
    }

    private static boolean saysNumbers(Source source) {
        return source.text("dates").orElse("").equals("none");
    }

    private static Optional<Notation> stated(Source source) {
        return Stream.of(Notation.values())
                .filter(each -> each.word.equals(source.text("dates").orElse("")))
                .findAny();
    }

    /** The reading that the cells and the name of the column agree on. */
    private static Optional<Notation> natural(Rows rows, int column) {
        List<Notation> fitting = saysNumbers(rows.source()) ? List.of() : Notation.fitting(readable(rows, column));
        if (fitting.contains(Notation.WEEKS) && rows.source().has("weeks")) {
            return Optional.of(Notation.WEEKS);
        }
        return fitting.stream().filter(each -> each.suits(rows.name(column))).findFirst();
    }

    /** The sampled cells, without the total or the footnotes that may end a short table. */
    static List<String> readable(Rows rows, int column) {
        List<String> cells = rows.sample(column);
        int end = cells.size();
        while (end > Math.max(1, cells.size() - 3)
                && !Dates.isDate(cells.get(end - 1))
                && !cells.get(end - 1).matches("[-+\\d].*")) {
            end--;
        }
        return cells.subList(0, end);
    }

    /** A few odd cells do not hide a column of dates; they are faults at their own rows. */
    static boolean holdsDates(Rows rows, int column) {
        List<String> cells = rows.sample(column);
        Optional<Notation> stated = stated(rows.source());
        return 2 * cells.stream().filter(Dates::isDate).count() > cells.size()
                || (stated.isPresent()
                        ? Notation.fitting(readable(rows, column)).contains(stated.get())
                        : natural(rows, column).isPresent());
    }

    private static EpigraphException doubt(Rows rows, int column, List<Notation> fitting) {
        return rows.source()
                .fault(
                        0,
                        "the times in column " + rows.label(column) + ", such as "
                                + rows.sample(column).get(0) + ", could be "
                                + fitting.stream().map(each -> each.meaning).collect(Collectors.joining(" or ")),
                        fitting.stream()
                                .map(each -> each == Notation.WEEKS
                                        ? "weeks = \"iso\" or \"mmwr\""
                                        : "dates = \"" + each.word + "\"")
                                .collect(Collectors.joining(
                                        ", or ", "add ", " if they are; dates = \"none\" keeps them as numbers")));
    }

    @Override
    public List<String> assumptions() {
        String name = "column " + rows.label(column);
        if (beginsWeeks) {
            return List.of(name + " is read as the first days of weeks");
        }
        if (notation.equals(Optional.of(Notation.WEEKS))
                || rows.sample(column).stream().anyMatch(Dates::isWeek)) {
            return Dates.assumedWeeks(source);
        }
        return notation.isEmpty() || notation.get() == Notation.COMPACT || source.has("dates")
                ? List.of()
                : List.of(name + " is read as " + notation.get().meaning);
    }

    /** Null before the first row. */
    public Stamp.Kind kind() {
        return kind;
    }

    @Override
    public boolean isMissing() {
        // A code for missing counts, such as 0, may well be a time.
        return rows.isMissing(column) && !Decimals.isNumber(rows.text(column));
    }

    @Override
    public List<Integer> columns() {
        return List.of(column);
    }

    @Override
    public Stamp read() {
        String text = rows.text(column);
        Stamp stamp = known.get(text);
        if (stamp == null) {
            stamp = parse(text).orElseGet(() -> new Stamp(Stamp.Kind.NUMBER, numbers.read(text, rows.line()), 0));
            stamp = stamp.kind().isDate() && stamp.days() == 0 ? widened(stamp) : stamp;
            if (stamp.kind() != Stamp.Kind.NUMBER && known.size() < REMEMBERED) {
                known.put(text, stamp);
            }
        }
        if (kind != null && kind != stamp.kind()) {
            throw rows.fault(
                    "the time " + Source.quote(text) + " is not written as those above it are",
                    "give all times in one way, and a time zone with all or with none");
        }
        kind = stamp.kind();
        return stamp;
    }

    /** The week, month or day that a date stands for, where the column's name or an option says so. */
    private Stamp widened(Stamp date) {
        LocalDate day = LocalDate.ofEpochDay((long) Math.floor(date.first()));
        if (beginsWeeks || source.has("weeks")) {
            return Stamp.of(beginsWeeks ? day : day.with(weeks.dayOfWeek(), 1), 7);
        }
        return switch (source.text("dates").orElse("")) {
            case "months" -> Dates.month(day.getYear(), day.getMonthValue());
            case "days" -> Stamp.of(day, 0);
            default -> date;
        };
    }

    private Optional<Stamp> parse(String text) {
        try {
            if (notation.isPresent() && !Dates.isDate(text)) {
                return Optional.of(notation.get().read(text, weeks));
            }
            return Decimals.isNumber(text)
                    ? Optional.empty()
                    : Dates.read(
                            holdsDays ? text.replaceFirst(" ?[-+]\\d\\d(:?\\d\\d)?$", "") : text,
                            weeks,
                            () -> isMonthFirst(text));
        } catch (EpigraphException fault) {
            throw fault.getMessage().startsWith(source.name() + ":")
                    ? fault
                    : rows.fault(fault.getMessage(), fault.hint());
        }
    }

    private boolean isMonthFirst(String asking) {
        if (monthFirst.isEmpty()) {
            rows.scan(column, cell -> {
                monthFirst = Dates.showsMonthFirst(cell);
                return monthFirst.isEmpty();
            });
        }
        return monthFirst.orElseThrow(() -> Faults.data(
                "the date " + Source.quote(asking) + " could be day-first or month-first",
                "add dates = \"dayFirst\" or dates = \"monthFirst\", or write dates as 2024-03-01"));
    }

    @Override
    public void finish() {
        numbers.finish();
    }
}
