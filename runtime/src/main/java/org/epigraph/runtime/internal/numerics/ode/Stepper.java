package org.epigraph.runtime.internal.numerics.ode;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/** A solution that advances one step at a time, and can be read anywhere inside its last step. */
public interface Stepper {
    /** Takes one step, which ends at {@code limit} at the latest. */
    void step(double limit);

    /** Takes up the equations anew after they have jumped. The last step can then no longer be read. */
    default void restart() {}

    double time();

    double previousTime();

    /** The state at {@link #time}; the next step overwrites it. */
    double[] state();

    /** The vectors whose weighted sum is the solution inside the last step. */
    double[][] basis();

    /** The weights of {@link #basis} at a time inside the last step. */
    double[] weights(double time);

    default void interpolate(double time, double[] out) {
        double[] weights = weights(time);
        Vectors.combine(weights, basis(), weights.length, out);
    }

    /** A linear function of the solution over the last step. Each value then costs nothing, however large the state. */
    default DoubleUnaryOperator project(ToDoubleFunction<double[]> linear) {
        double[][] basis = basis();
        double[] values = new double[basis.length];
        Arrays.setAll(values, k -> linear.applyAsDouble(basis[k]));
        return time -> Vectors.dot(weights(time), values);
    }

    /** So many entries of the solution at a time inside the last step. */
    default double[] entries(double time, int from, int count) {
        double[] weights = weights(time);
        double[][] basis = basis();
        double[] entries = new double[count];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < count; i++) {
                entries[i] += weights[k] * basis[k][from + i];
            }
        }
        return entries;
    }
}
