package org.epigraph.runtime.internal.result;

import org.epigraph.runtime.internal.support.Numbers;

/**
 * A number by which scenarios are compared. What it does not have is NaN.
 *
 * @param error the standard error of a mean over runs
 * @param low with {@code high}, its 95% interval
 */
public record Headline(String measure, double value, double error, double low, double high) {
    public Headline(String measure, double value) {
        this(measure, value, Double.NaN, Double.NaN, Double.NaN);
    }

    public Headline(String measure, double value, double error) {
        this(measure, value, error, Double.NaN, Double.NaN);
    }

    String text() {
        if (Double.isNaN(value)) {
            return "-";
        }
        return Double.isNaN(low)
                ? Numbers.rounded(value, 6) + (Double.isNaN(error) ? "" : " +- " + Numbers.rounded(error, 2))
                : Numbers.rounded(value, 4) + " (" + Numbers.rounded(low, 4) + " to " + Numbers.rounded(high, 4) + ")";
    }
}
