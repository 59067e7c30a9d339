package org.epigraph.runtime.internal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers as people write them. */
public final class Numbers {
    private Numbers() {}

    /** Enough digits to recognise a value in a message, without the noise of binary arithmetic. */
    public static String text(double value) {
        return rounded(value, 12);
    }

    /** As many digits as the stated accuracy supports. */
    public static String brief(double value) {
        return rounded(value, 7);
    }

    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : "infinite";
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        if (value == 0 || (size >= 1e-4 && size < 1e12)) {
            return decimal.toPlainString();
        }
        int exponent = decimal.precision() - decimal.scale() - 1;
        return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** The shortest decimal that reads back as the value; unlike Double.toString, the same on every Java. */
    public static String exact(double value) {
        for (int digits = 15; digits < 17; digits++) {
            String text = rounded(value, digits);
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
        return rounded(value, 17);
    }

    /** As in "beta = 0.5, gamma = 1". */
    public static String named(Map<String, Double> values, int digits) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + " = " + rounded(each.getValue(), digits))
                .collect(Collectors.joining(", "));
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String brief(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).mapToObj(Numbers::brief).collect(Collectors.joining(", ", "[", "]")))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
