package org.epigraph.runtime.internal.engine.equations;

import java.util.function.IntPredicate;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.Equations.Property;

/** A bound on the rate at which small entries can multiply, from the row sums of the Jacobian (Collatz and Wielandt). */
public final class GrowthBound {
    private GrowthBound() {}

    /** Among the entries that {@code counts}. It is never below the scheme's slowest rate. */
    public static double of(Jacobian jacobian, IntPredicate counts) {
        EquationSystem system = jacobian.system();
        Layout layout = system.layout();
        // Where transmission stands apart from the rest, it alone multiplies, and fast progression need not count.
        LinearOperator gain = system.has(Property.NEXT_GENERATION) ? jacobian::coupling : jacobian;
        double[] weights = layout.capacities();
        Vectors.setAll(weights, i -> counts.test(i) ? weights[i] : 0);
        double[] gains = new double[weights.length];
        double bound = largestRatio(gain, weights, gains);
        if (layout.hasOnlyShares() && layout.length(0) > 1 && bound > 0) {
            // Weighing each site by the root of its row sum keeps a hub from setting the bound alone.
            int sites = layout.length(0);
            double[] sums = Vectors.filled(sites, 1e-3 * bound);
            for (int i = 0; i < gains.length; i++) {
                sums[i % sites] += weights[i] == 0 ? 0 : Math.abs(gains[i]);
            }
            Vectors.setAll(weights, i -> weights[i] * Math.sqrt(sums[i % sites]));
            bound = Math.min(bound, largestRatio(gain, weights, gains));
        }
        return Double.isNaN(bound)
                ? Double.POSITIVE_INFINITY
                : Math.max(bound, system.scheme().slowestRate());
    }

    private static double largestRatio(LinearOperator gain, double[] weights, double[] gains) {
        gain.apply(weights, gains);
        return Vectors.largest(weights.length, i -> weights[i] == 0 ? 0 : gains[i] / weights[i]);
    }
}
