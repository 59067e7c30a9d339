package org.epigraph.language.algebra;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.runtime.spi.Interval;

/** The methods of the runtime's {@link Interval}. Generated code and the checker both bound a formula by these steps. */
public enum IntervalStep {
    PLUS(Interval::plus),
    TIMES(Interval::times),
    OVER(Interval::over),
    POW(Interval::pow),
    MIN(Interval::min),
    MAX(Interval::max),
    MOD(Interval::mod),
    LESS(Interval::less),
    AT_MOST(Interval::atMost),
    GREATER(Interval::greater),
    AT_LEAST(Interval::atLeast),
    EQUAL(Interval::equal),
    UNEQUAL(Interval::unequal),
    AND(Interval::and),
    OR(Interval::or),
    EXP((x, none) -> x.exp()),
    LOG((x, none) -> x.log()),
    SQRT((x, none) -> x.sqrt()),
    ABS((x, none) -> x.abs()),
    SIN((x, none) -> x.sin()),
    COS((x, none) -> x.cos()),
    FLOOR((x, none) -> x.floor()),
    NOT((x, none) -> x.not()),
    CHOOSE(null);

    @SuppressWarnings("ImmutableEnumChecker")
    private final BinaryOperator<Interval> operation;

    IntervalStep(BinaryOperator<Interval> operation) {
        this.operation = operation;
    }

    /** The name of the method, which is called on the first operand. */
    public String method() {
        return this == AT_MOST ? "atMost" : this == AT_LEAST ? "atLeast" : name().toLowerCase(Locale.ROOT);
    }

    public Interval apply(List<Interval> x) {
        return this == CHOOSE ? x.get(0).choose(x.get(1), x.get(2)) : operation.apply(x.get(0), x.get(x.size() - 1));
    }

    /**
     * Folds a formula into interval operations. {@code whole} converts the leaves: the terms that change, and the
     * largest parts that do not.
     */
    public static <T> T fold(Expr formula, Function<Expr, T> whole, BiFunction<IntervalStep, List<T>, T> step) {
        if (!Algebra.isArithmetic(formula) || Algebra.changingTerm(formula).isEmpty()) {
            return whole.apply(formula);
        }
        List<T> parts = Stream.concat(
                        Stream.of(Algebra.coefficient(formula))
                                .filter(factor -> factor != 1)
                                .map(Algebra::number),
                        formula.parts().stream())
                .map(part -> fold(part, whole, step))
                .toList();
        if (formula instanceof Expr.Call call) {
            return step.apply(
                    call.function() == MathFunction.IF
                            ? CHOOSE
                            : valueOf(call.function().name()),
                    parts);
        }
        IntervalStep joint = formula instanceof Expr.Sum ? PLUS : formula instanceof Expr.Product ? TIMES : OVER;
        return parts.stream().reduce((a, b) -> step.apply(joint, List.of(a, b))).orElseThrow();
    }
}
