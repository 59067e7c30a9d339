package org.epigraph.runtime.internal.graph.forms;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * A named argument of a built-in form. The checker, the editors and the loader all read these.
 *
 * @param choices the texts allowed, or none for any text
 */
public record Option(
        String name, Type type, boolean required, double min, double max, List<String> choices, String meaning) {
    /** What may be written as the value. */
    public enum Type {
        WHOLE,
        /** A whole number, or a table whose rows are counted. */
        COUNT,
        NUMBER,
        /** A number, or the name of a column of them. */
        AMOUNT,
        FLAG,
        TEXT,
        /** A name, a number from 1, or {@code none}. */
        COLUMN,
        /** Which rows to keep. It is written as a formula, and passed on as text. */
        CONDITION,
        NETWORK
    }

    public static final Option SEED = whole("seed", -1e15, 1e15, "chooses the random numbers; 1 if left out")
            .optional();

    public static final Option RUNS =
            whole("runs", 1, Limits.RUNS, "the number of runs; 100 if left out").optional();

    public static final Option STEP = number(
                    "step", 1e-6, 1e6, "on groups, approximates the process in steps of this length")
            .optional();

    public static Option whole(String name, double min, double max, String meaning) {
        return new Option(name, Type.WHOLE, true, min, max, List.of(), meaning);
    }

    public static Option number(String name, double min, double max, String meaning) {
        return new Option(name, Type.NUMBER, true, min, max, List.of(), meaning);
    }

    public static Option flag(String name, String meaning) {
        return other(name, Type.FLAG, meaning).optional();
    }

    static Option other(String name, Type type, String meaning, String... choices) {
        return new Option(name, type, true, 1, 1e6, List.of(choices), meaning);
    }

    public Option optional() {
        return new Option(name, type, false, min, max, choices, meaning);
    }

    /** What the value should have been, if it is not allowed. */
    public Optional<String> expectation(Object value) {
        boolean inRange = value instanceof Double number && number >= min && number <= max;
        boolean whole = inRange && (Double) value == Math.rint((Double) value);
        boolean allowed =
                switch (type) {
                    case WHOLE -> whole;
                    case COUNT -> whole || value instanceof String;
                    case NUMBER -> inRange;
                    case AMOUNT -> inRange || value instanceof String;
                    case FLAG -> value instanceof Boolean;
                    case TEXT -> value instanceof String && (choices.isEmpty() || choices.contains(value));
                    case COLUMN -> whole || value instanceof String || Boolean.FALSE.equals(value);
                    case CONDITION -> value instanceof String;
                    case NETWORK -> value instanceof Network;
                };
        return allowed ? Optional.empty() : Optional.of(expected());
    }

    public String expected() {
        String range = " from " + Numbers.text(min) + " to " + Numbers.text(max);
        return switch (type) {
            case WHOLE -> "a whole number" + range;
            case COUNT -> "a whole number" + range + ", or a table's path in quotes";
            case NUMBER -> "a number" + range;
            case AMOUNT -> "a number" + range + ", or a column's name in quotes";
            case FLAG -> "true or false";
            case TEXT -> choices.isEmpty() ? "text in quotes" : "one of \"" + String.join("\", \"", choices) + "\"";
            case COLUMN -> "a column's name in quotes, its number from 1, or none";
            case CONDITION -> "a condition such as row.state == \"Ohio\"";
            case NETWORK -> "a network";
        };
    }
}
