package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** Root finding by Brent's method (Brent 1973). A failure is reported as a numerical fault. */
public final class Roots {
    private Roots() {}

    /** A root between two points at which the function has opposite signs. */
    public static double between(DoubleUnaryOperator function, double a, double b) {
        return between(function, a, b, 1e-15);
    }

    /** To within this part of the interval. */
    public static double between(DoubleUnaryOperator function, double a, double b, double accuracy) {
        try {
            return new BrentSolver(1e-13, accuracy * Math.abs(b - a), 0)
                    .solve(400, function::applyAsDouble, Math.min(a, b), Math.max(a, b));
        } catch (TooManyEvaluationsException | NoBracketingException e) {
            throw Faults.notConverged(
                    "the search for a root between " + Numbers.text(a) + " and " + Numbers.text(b) + " failed");
        }
    }
}
