package org.epigraph.runtime.internal.table;

import java.util.regex.Pattern;

/** Knows the rows that publishers add to a table to sum up the others. */
public final class Totals {
    private static final Pattern WORD = Pattern.compile(
            "(grand|sub)?(totals?|totale|totaal|sum|summe|suma|gesamt|insgesamt|overall|ensemble)(population|ages)?"
                    + "|all(ages|agegroups|groups|regions|states|sexes|persons|people)?|bothsexes|world");

    private Totals() {}

    public static boolean isWord(String label) {
        // An age group from 0 with no end is everyone.
        return WORD.matcher(Heading.key(label)).matches() || label.matches("0+\\+");
    }

    /** Whether one of some values, which have this sum, is the sum of the others to the rounding of a printed table. */
    public static boolean isSumOfTheRest(double value, double sum, int count) {
        return count > 2 && sum > 0 && Math.abs(2 * value - sum) <= 1e-3 * sum;
    }
}
