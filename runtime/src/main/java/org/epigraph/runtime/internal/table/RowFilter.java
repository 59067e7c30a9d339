package org.epigraph.runtime.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.Spelling;

/** Applies {@code where} to the rows of one table as they stream by. */
public final class RowFilter {
    private static final int VALUES_SEARCHED = 5_000;

    /** A comparison for equality, which is probably misspelt if no row ever has its value. */
    private static final class Sought {
        private final int column;
        private final String value;
        private boolean tried;
        private boolean found;

        Sought(int column, String value) {
            this.column = column;
            this.value = value;
        }

        boolean see(boolean matches) {
            tried = true;
            found |= matches;
            return matches;
        }
    }

    private final Rows rows;
    private final Optional<TimeSource> time;
    private final ToDoubleFunction<Stamp> dayOf;
    private final List<Sought> sought = new ArrayList<>();
    private final BooleanSupplier test;
    private boolean keptAny;

    /** {@code time} serves as {@code row.date} in a table without such a column; {@code dayOf} says where a week counts. */
    RowFilter(Rows rows, Optional<TimeSource> time, ToDoubleFunction<Stamp> dayOf) {
        this.rows = rows;
        this.time = time;
        this.dayOf = dayOf;
        this.test = rows.source()
                .text("where")
                .map(text -> bind(Condition.of(text)))
                .orElse(() -> true);
    }

    public static RowFilter of(Rows rows) {
        return new RowFilter(rows, Optional.empty(), Stamp::first);
    }

    /** Whether the current row meets the condition. */
    public boolean keeps() {
        boolean keeps = test.getAsBoolean();
        keptAny |= keeps;
        return keeps;
    }

    private BooleanSupplier bind(Condition condition) {
        if (condition instanceof Condition.Comparison comparison) {
            return compare(comparison);
        }
        if (condition instanceof Condition.Not not) {
            BooleanSupplier part = bind(not.part());
            return () -> !part.getAsBoolean();
        }
        boolean decisive = condition instanceof Condition.Any;
        List<Condition> parts =
                condition instanceof Condition.Any any ? any.parts() : ((Condition.All) condition).parts();
        BooleanSupplier[] tests = parts.stream().map(this::bind).toArray(BooleanSupplier[]::new);
        return () -> {
            for (BooleanSupplier part : tests) {
                if (part.getAsBoolean() == decisive) {
                    return decisive;
                }
            }
            return !decisive;
        };
    }

    private BooleanSupplier compare(Condition.Comparison comparison) {
        String sign = comparison.sign();
        boolean equality = sign.equals("==") || sign.equals("!=");
        if (rows.find(comparison.column()) < 0 && comparison.column().equals("date") && time.isPresent()) {
            return compareDates(time.get(), comparison);
        }
        int column = rows.column(comparison.column());
        if (comparison.value() instanceof Double number) {
            Sought value = equality ? seek(column, Numbers.text(number)) : new Sought(column, "");
            return () -> {
                boolean lacks = rows.isMissing(column) || (equality && !Decimals.looksNumeric(rows.text(column)));
                double cell = lacks ? Double.NaN : rows.number(column);
                value.see(cell == number);
                return holds(cell, sign, number);
            };
        }
        String text = (String) comparison.value();
        if ((Times.holdsDates(rows, column) || rows.sample(column).isEmpty()) && (!equality || Dates.isDate(text))) {
            return compareDates(Source.Reading.of(rows.source().name(), () -> Times.of(rows, column)), comparison);
        }
        if (!equality) {
            throw rows.source()
                    .fault(
                            0,
                            "column " + rows.label(column) + " holds no dates, so `" + sign
                                    + "` cannot compare it with " + Source.quote(text),
                            "write a number without quotes, or use == for text");
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        Sought value = seek(column, text);
        boolean wanted = sign.equals("==");
        return () -> value.see(text.isEmpty() ? rows.isMissing(column) : rows.is(column, bytes)) == wanted;
    }

    private Sought seek(int column, String value) {
        sought.add(new Sought(column, value));
        return sought.get(sought.size() - 1);
    }

    /** A date without a clock time stands for the whole day, and a week or a month for all of its days. */
    private BooleanSupplier compareDates(TimeSource dates, Condition.Comparison comparison) {
        String text = comparison.value() instanceof Double number ? Numbers.text(number) : (String) comparison.value();
        Stamp bound = Dates.stated(text, Dates.weeks(rows.source()));
        boolean wholeDays = !text.contains(":");
        return () -> {
            if (dates.isMissing()) {
                return holds(Double.NaN, comparison.sign(), 0);
            }
            Stamp stamp = dates.read();
            if (!stamp.kind().isDate()) {
                throw rows.fault(
                        "the times are no dates, so `where` cannot compare them with one",
                        "compare their column with a number");
            }
            double day = wholeDays ? Math.floor(dayOf.applyAsDouble(stamp)) : dayOf.applyAsDouble(stamp);
            return holds(day, comparison.sign(), Math.max(bound.first(), Math.min(bound.last(), day)));
        };
    }

    /** A missing cell is NaN, and so only differs. */
    private static boolean holds(double cell, String sign, double value) {
        return switch (sign) {
            case "==" -> cell == value;
            case "!=" -> cell != value;
            case "<" -> cell < value;
            case "<=" -> cell <= value;
            case ">" -> cell > value;
            default -> cell >= value;
        };
    }

    /** To be called after the last row. Throws if the condition kept none. */
    public void finish(Consumer<String> notes) {
        List<Sought> absent = sought.stream()
                .filter(value -> value.tried && !value.found && !value.value.isEmpty())
                .toList();
        if (!keptAny && rows.source().has("where")) {
            throw rows.source()
                    .fault(
                            0,
                            "`where` keeps no row" + (absent.isEmpty() ? "" : ": " + absence(absent.get(0))),
                            absent.isEmpty()
                                    ? "loosen the condition; `epigraph table` shows what the columns hold"
                                    : alternatives(absent.get(0)));
        }
        absent.stream()
                .limit(3)
                .forEach(value -> notes.accept("in `where`, " + absence(value) + "; " + alternatives(value)));
    }

    private String absence(Sought value) {
        return "no row in question has " + Source.quote(value.value) + " in column " + rows.label(value.column);
    }

    private String alternatives(Sought value) {
        List<String> values = rows.values(value.column, VALUES_SEARCHED);
        return Spelling.nearest(value.value, values)
                        .filter(near -> !values.contains(value.value))
                        .map(near -> "did you mean " + Source.quote(near) + "? ")
                        .orElse("")
                + "the column has "
                + values.stream().limit(8).map(Source::quote).collect(Collectors.joining(", "))
                + (values.size() > 8 ? " and more" : "");
    }
}
