package org.epigraph.language.algebra;

import java.util.List;
import java.util.Locale;
import org.epigraph.runtime.spi.Definition;

/** The functions in formulas. They use StrictMath, so that a model gives the same digits on every machine. */
public enum MathFunction {
    EXP(1),
    LOG(1),
    SQRT(1),
    ABS(1),
    MIN(2),
    MAX(2),
    POW(2),
    SIN(1),
    COS(1),
    FLOOR(1),
    MOD(2),
    IF(3),
    PI(0),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">="),
    EQUAL("=="),
    UNEQUAL("!="),
    AND("&&"),
    OR("||"),
    NOT(1),
    /** log(1 + x) and exp(x) - 1, which keep the digits of a small x. Only closures use them. */
    LOG1P(1),
    EXPM1(1),
    /** The third argument if the first is less than the second, else the fourth. Only derivatives use it. */
    IF_LESS(4);

    /** Those that a user calls by name. */
    public static final List<MathFunction> NAMED = List.of(EXP, LOG, SQRT, MIN, MAX, ABS, IF, SIN, COS, FLOOR, MOD);

    private final int arity;
    private final String operator;

    MathFunction(int arity) {
        this.arity = arity;
        this.operator = "";
    }

    MathFunction(String operator) {
        this.arity = 2;
        this.operator = operator;
    }

    /** The sign between its arguments, in the language and in Java alike; "" if it has none. */
    public String operator() {
        return operator;
    }

    /** Whether it gives 1 or 0. */
    public boolean isCondition() {
        return !operator.isEmpty() || this == NOT;
    }

    /** Names for its arguments. */
    public List<String> arguments() {
        return this == IF ? List.of("condition", "a", "b") : List.of("x", "y").subList(0, arity);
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
            case LOG1P -> StrictMath.log1p(x[0]);
            case EXPM1 -> StrictMath.expm1(x[0]);
            case LOG -> StrictMath.log(x[0]);
            case SQRT -> StrictMath.sqrt(x[0]);
            case ABS -> StrictMath.abs(x[0]);
            case MIN -> StrictMath.min(x[0], x[1]);
            case MAX -> StrictMath.max(x[0], x[1]);
            case POW -> StrictMath.pow(x[0], x[1]);
            case SIN -> StrictMath.sin(x[0]);
            case COS -> StrictMath.cos(x[0]);
            case FLOOR -> StrictMath.floor(x[0]);
            case MOD -> Definition.mod(x[0], x[1]);
            case IF -> x[0] != 0 ? x[1] : x[2];
            case PI -> StrictMath.PI;
            case LESS -> truth(x[0] < x[1]);
            case AT_MOST -> truth(x[0] <= x[1]);
            case GREATER -> truth(x[0] > x[1]);
            case AT_LEAST -> truth(x[0] >= x[1]);
            case EQUAL -> truth(x[0] == x[1]);
            case UNEQUAL -> truth(x[0] != x[1]);
            case AND -> truth(x[0] != 0 && x[1] != 0);
            case OR -> truth(x[0] != 0 || x[1] != 0);
            case NOT -> truth(x[0] == 0);
            case IF_LESS -> x[0] < x[1] ? x[2] : x[3];
        };
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
