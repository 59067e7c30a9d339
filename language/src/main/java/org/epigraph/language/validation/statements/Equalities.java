package org.epigraph.language.validation.statements;

import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;

/** Finds a test for equality on a quantity that varies continuously, which would hold only for an instant. */
final class Equalities {
    private Equalities() {}

    /** With {@code counted}, the shares are of whole people, and so can be 0 or 1 exactly. */
    static Optional<Expr.Call> in(Expr condition, boolean discrete, boolean counted) {
        return Algebra.terms(condition, Expr.Call.class).stream()
                .filter(call -> call.function() == MathFunction.EQUAL || call.function() == MathFunction.UNEQUAL)
                .filter(call -> {
                    boolean atAnEnd =
                            call.parts().contains(Algebra.ZERO) || call.parts().contains(Algebra.ONE);
                    boolean shares = !atAnEnd || !(counted || call.function() == MathFunction.UNEQUAL);
                    return call.parts().stream().anyMatch(side -> variesContinuously(side, shares, !discrete));
                })
                .findFirst();
    }

    /** Whether it varies continuously with the shares or the time, rather than in steps. */
    private static boolean variesContinuously(Expr formula, boolean shares, boolean time) {
        if (formula instanceof Expr.Call call) {
            return switch (call.function()) {
                case FLOOR, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT -> false;
                default -> call.parts().stream().anyMatch(part -> variesContinuously(part, shares, time));
            };
        }
        return (shares && formula instanceof Expr.Share)
                || (time && formula instanceof Expr.Time)
                || formula.parts().stream().anyMatch(part -> variesContinuously(part, shares, time));
    }
}
