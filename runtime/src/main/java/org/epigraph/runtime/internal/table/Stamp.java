package org.epigraph.runtime.internal.table;

import java.time.LocalDate;

/**
 * The time of one row.
 *
 * @param value the number itself; else seconds, from midnight for a clock time and from 1970 for a date
 * @param days the length of a week, month or year that begins then; 0 for a date or a moment
 */
public record Stamp(Kind kind, double value, int days) {
    public static final double DAY = 86_400;

    /** How a column gives its times. */
    public enum Kind {
        NUMBER,
        CLOCK,
        DATE,
        ZONED_DATE;

        public boolean isDate() {
            return this == DATE || this == ZONED_DATE;
        }
    }

    static Stamp of(LocalDate first, int days) {
        return new Stamp(Kind.DATE, DAY * first.toEpochDay(), days);
    }

    /** A date in days from 1970, or the number itself. */
    public double first() {
        return kind == Kind.NUMBER ? value : value / DAY;
    }

    /** The same for the last day of a week, month or year. */
    double last() {
        return first() + Math.max(0, days - 1);
    }
}
