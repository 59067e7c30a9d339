package org.epigraph.runtime.internal.numerics.nonlinear;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * Derivatives by finite differences with respect to a parameter, which may act through any formula and through the
 * initial state.
 */
public final class FiniteDifferences {
    private static final double[] CENTRAL = {1.0 / 12, -8.0 / 12, 0, 8.0 / 12, -1.0 / 12};
    private static final double[] ONE_SIDED = {-25.0 / 12, 4, -3, 4.0 / 3, -1.0 / 4};

    private FiniteDifferences() {}

    /** A five-point formula: exact for polynomials up to degree 4, as rates nearly always are, and else good to 1e-10. */
    public static double[] of(DoubleFunction<double[]> function, double at, double scale, DoublePredicate allowed) {
        double step = 1e-3 * scale;
        boolean central = allowed.test(at - 2 * step) && allowed.test(at + 2 * step);
        double signed = central || allowed.test(at + 4 * step) ? step : -step;
        double[] weights = central ? CENTRAL : ONE_SIDED;
        double[] sum = null;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] != 0) {
                double[] value = function.apply(at + (central ? k - 2 : k) * signed);
                sum = sum == null ? new double[value.length] : sum;
                Vectors.addScaled(sum, weights[k] / signed, value);
            }
        }
        return sum;
    }
}
