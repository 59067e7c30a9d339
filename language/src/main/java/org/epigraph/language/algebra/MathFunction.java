package org.epigraph.language.algebra;

import java.util.List;
import java.util.Locale;

/** The functions in formulas. They use StrictMath, so that a model gives the same digits on every machine. */
public enum MathFunction {
    EXP(1),
    LOG(1),
    SQRT(1),
    ABS(1),
    MIN(2),
    MAX(2),
    POW(2),
    /** The third argument if the first is less than the second, else the fourth. Only derivatives use it. */
    IF_LESS(4);

    /** Those that a user calls by name. */
    public static final List<MathFunction> NAMED = List.of(EXP, LOG, SQRT, MIN, MAX, ABS);

    private final int arity;

    MathFunction(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    double apply(double[] x) {
        return switch (this) {
            case EXP -> StrictMath.exp(x[0]);
            case LOG -> StrictMath.log(x[0]);
            case SQRT -> StrictMath.sqrt(x[0]);
            case ABS -> StrictMath.abs(x[0]);
            case MIN -> StrictMath.min(x[0], x[1]);
            case MAX -> StrictMath.max(x[0], x[1]);
            case POW -> StrictMath.pow(x[0], x[1]);
            case IF_LESS -> x[0] < x[1] ? x[2] : x[3];
        };
    }
}
