package org.epigraph.runtime.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;

/** What a workbook's number stands for. Only its format says so, whether it was typed or comes from a formula. */
enum CellFormat {
    NUMBER,
    DATE,

    /** A time of day, or a duration. */
    CLOCK;

    /** A number of days beyond this is a date of which only the time of day is shown. */
    private static final int LONGEST_DURATION = 10_000;

    static CellFormat of(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return CLOCK;
        }
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return DATE;
        }
        // Text, colours, locales and padding may have any letter in them; [h] counts the hours past a day.
        String letters = Objects.requireNonNullElse(cell.getDataFormatString(), "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?!(h+|m+|s+)])[^]]*]|general|am/pm", "");
        if (letters.matches("(?s).*([yd]|mmm).*")) {
            return DATE;
        }
        return letters.matches("(?s).*([hs]|\\[m).*") ? CLOCK : NUMBER;
    }

    /** As a text file would have it. */
    String text(BigDecimal number, boolean countsFrom1904) {
        double days = number.doubleValue();
        if (this == NUMBER || days < 0 || days > 3e6) {
            // Excel keeps 15 digits, and writes two more of binary noise.
            return Math.abs(number.scale()) > 400
                    ? number.toString()
                    : number.round(new MathContext(number.scale() > 0 ? 15 : 0))
                            .stripTrailingZeros()
                            .toPlainString();
        }
        Duration length = Duration.ofMillis(Math.round(days * Stamp.DAY * 1000));
        if (this == CLOCK && days < LONGEST_DURATION) {
            return String.format(
                            Locale.ROOT,
                            "%d:%02d:%02d.%03d",
                            length.toHours(),
                            length.toMinutesPart(),
                            length.toSecondsPart(),
                            length.toMillisPart())
                    .replaceFirst("\\.000$", "");
        }
        LocalDate zero = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return zero.atStartOfDay().plus(length).toString().replaceFirst("T00:00$", "");
    }
}
