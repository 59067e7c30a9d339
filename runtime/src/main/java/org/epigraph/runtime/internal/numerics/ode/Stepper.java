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
        double[] values = Arrays.stream(basis()).mapToDouble(linear).toArray();
        return time -> Vectors.dot(weights(time), values);
    }
}
