package org.epigraph.runtime.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of one file, with decimal points or decimal commas but never a guess between the two. */
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[-+\\u2212]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile(
            "[-+\\u2212]?[1-9]\\d{0,2}(?<group>[.,' \\u2019])\\d{3}(\\k<group>\\d{3})*((?!\\k<group>)[.,]\\d+)?");
    private static final String SAY_WHICH =
            "say which mark stands before the decimals, with decimal = \",\" or decimal = \".\"";

    private final Source source;

    /** What a number is to the user, and what to do about one that is not. */
    private final String noun;

    private final String wayOut;
    private final boolean semicolons;

    /** The decimal mark that the options state; 0 if they do not. */
    private final char stated;

    private boolean points;
    private boolean commas;

    /** Whether some number has its mark where it cannot be between thousands. */
    private boolean settled;

    private boolean wholes;
    private boolean trailingZero;

    /** The first number that could be read in two ways, and its line. */
    private String doubtful;

    private int doubtfulLine;

    /** Semicolons between cells are the mark of a file with decimal commas. */
    public Decimals(Source source, boolean semicolons, String noun, String wayOut) {
        this.noun = noun;
        this.wayOut = wayOut;
        this.source = source;
        this.semicolons = semicolons;
        this.stated = source.text("decimal")
                .filter(mark -> !isForTheOtherFile(mark))
                .orElse("\0")
                .charAt(0);
    }

    /** A network and its table of nodes share the option, which is not meant for one that plainly has the other mark. */
    private boolean isForTheOtherFile(String mark) {
        return source.has("nodes")
                && Source.Reading.of(source.name(), source::sample).rows().stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(cell -> isNumber(cell)
                                && cell.contains(mark.equals(",") ? "." : ",")
                                && !GROUPED.matcher(cell).matches());
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** A number, or one with marks between its thousands. */
    public static boolean looksNumeric(String text) {
        return isNumber(text) || GROUPED.matcher(text).matches();
    }

    public double read(Cells cells, int cell, int line) {
        long digits = 0;
        double divisor = 0;
        int length = cells.isEmpty(cell) ? 0 : cells.end[cell] - cells.start[cell];
        // Up to 15 digits, one division gives the correctly rounded value.
        boolean plain = length > 0 && length <= 15;
        for (int i = 0; plain && i < length; i++) {
            byte b = cells.bytes[cells.start[cell] + i];
            if (b >= '0' && b <= '9') {
                digits = digits * 10 + b - '0';
                divisor *= 10;
            } else {
                plain = b == '.' && divisor == 0 && length > 1 && points && settled;
                divisor = 1;
            }
        }
        wholes |= plain && divisor == 0;
        return plain ? digits / Math.max(1, divisor) : read(cells.text(cell), line);
    }

    public double read(String written, int line) {
        Matcher grouped = GROUPED.matcher(written);
        boolean hasThousands = grouped.matches()
                && (stated == 0
                        ? !".,".contains(grouped.group("group"))
                        : grouped.group("group").charAt(0) != stated);
        String text = hasThousands ? written.replace(grouped.group("group"), "") : written;
        if (!isNumber(text) || (stated != 0 && text.indexOf(stated == ',' ? '.' : ',') >= 0)) {
            throw source.fault(
                    line,
                    text.isEmpty()
                            ? "the " + noun + " is missing"
                            : "the " + noun + " " + Source.quote(written) + " is not a number"
                                    + (stated != 0 && looksNumeric(written)
                                            ? " with the decimal mark \"" + stated + "\""
                                            : ""),
                    looksNumeric(written) ? SAY_WHICH : wayOut);
        }
        if (stated == 0) {
            weigh(text, line);
        }
        double value = Double.parseDouble(text.replace(',', '.').replace('\u2212', '-'));
        if (Double.isInfinite(value)) {
            throw source.fault(line, "the " + noun + " " + Source.quote(text) + " is too large", wayOut);
        }
        return value;
    }

    /** Takes a number as evidence of what the marks mean. */
    private void weigh(String text, int line) {
        points |= text.contains(".");
        commas |= text.contains(",");
        if (points && commas) {
            throw source.fault(line, "the " + noun + "s mix points and commas, as in " + Source.quote(text), SAY_WHICH);
        }
        if (!text.contains(".") && !text.contains(",")) {
            wholes = true;
        } else if (!MAYBE_THOUSANDS.matcher(text).matches()) {
            settled = true;
        } else {
            trailingZero |= text.endsWith("0");
            doubtfulLine = doubtful == null ? line : doubtfulLine;
            doubtful = doubtful == null ? text : doubtful;
        }
    }

    /** To be called after the last number. */
    public void finish() {
        // Beside whole numbers, a trailing zero as in 1.110 is a sign of thousands, since decimals would be written
        // 1.11.
        boolean likeThousands = wholes && trailingZero && source.contents() instanceof ValueTable;
        if (doubtful != null && !settled && (commas ? !semicolons : semicolons || likeThousands)) {
            throw source.fault(
                    doubtfulLine,
                    "the " + (commas ? "comma" : "point") + " in the " + noun + " " + Source.quote(doubtful)
                            + " could mark decimals or thousands",
                    SAY_WHICH);
        }
    }
}
