package org.epigraph.runtime.internal.table;

import java.util.regex.Pattern;
import org.epigraph.runtime.EpigraphException;

/** Reads the numbers of one file, with decimal points or decimal commas but never a guess between the two. */
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[-+\\u2212]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

    private final Source source;
    /** What a number is to the user, and what to do about one that is not. */
    private final String noun;

    private final String wayOut;
    private boolean points;
    private boolean commas;
    private boolean commasAreDecimal;
    private EpigraphException doubt;

    /** Semicolons between cells are the mark of a file with decimal commas. */
    public Decimals(Source source, boolean semicolons, String noun, String wayOut) {
        this.noun = noun;
        this.wayOut = wayOut;
        this.source = source;
        this.commasAreDecimal = semicolons;
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    public double read(Cells cells, int cell, int line) {
        long digits = 0;
        double divisor = 0;
        int length = cells.isEmpty(cell) ? 0 : cells.end[cell] - cells.start[cell];
        // Up to 15 digits, one division gives the correctly rounded value.
        boolean plain = length > 0 && length <= 15 && !commas;
        for (int i = 0; plain && i < length; i++) {
            byte b = cells.bytes[cells.start[cell] + i];
            if (b >= '0' && b <= '9') {
                digits = digits * 10 + b - '0';
                divisor *= 10;
            } else {
                plain = b == '.' && divisor == 0 && length > 1;
                divisor = 1;
            }
        }
        points |= plain && divisor > 0;
        return plain ? digits / Math.max(1, divisor) : read(cells.text(cell), line);
    }

    public double read(String text, int line) {
        if (!isNumber(text)) {
            throw source.fault(
                    line,
                    text.isEmpty()
                            ? "the " + noun + " is missing"
                            : "the " + noun + " " + Source.quote(text) + " is not a number",
                    wayOut);
        }
        points |= text.contains(".");
        commas |= text.contains(",");
        if (points && commas) {
            throw source.fault(
                    line,
                    "the " + noun + "s mix points and commas, as in " + Source.quote(text),
                    "use one decimal mark throughout, and no mark between thousands");
        }
        if (text.contains(",") && !MAYBE_THOUSANDS.matcher(text).matches()) {
            commasAreDecimal = true;
        } else if (text.contains(",") && doubt == null) {
            doubt = source.fault(
                    line,
                    "the comma in the " + noun + " " + Source.quote(text) + " could mark decimals or thousands",
                    "save the " + noun + "s with a decimal point and no mark between thousands");
        }
        double value = Double.parseDouble(text.replace(',', '.').replace('\u2212', '-'));
        if (Double.isInfinite(value)) {
            throw source.fault(line, "the " + noun + " " + Source.quote(text) + " is too large", wayOut);
        }
        return value;
    }

    /** To be called after the last number. */
    public void finish() {
        if (doubt != null && !commasAreDecimal) {
            throw doubt;
        }
    }
}
