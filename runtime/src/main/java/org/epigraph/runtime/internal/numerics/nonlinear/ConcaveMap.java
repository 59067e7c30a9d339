package org.epigraph.runtime.internal.numerics.nonlinear;

import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;

/**
 * A map of non-negative vectors that is rising and concave in each entry. The default methods are written in terms of the
 * first two; a map with more structure overrides them to save products.
 */
public interface ConcaveMap {
    void apply(double[] x, double[] out);

    /** The derivative at the point that was last given to {@link #apply}. */
    LinearOperator slope();

    /** One round of an iteration whose fixed points are the map's. It updates x in place, and writes what it added to x. */
    default void sweep(double[] x, double[] ceiling, double[] change) {
        apply(x, change);
        Workers.forEach(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double image = ceiling[i] > 0 ? change[i] : 0;
                change[i] = image - x[i];
                x[i] = image;
            }
        });
    }

    /** The products of {@link #slope} with its own point x and with the ceiling. The second may be too large. */
    default void slopes(double[] x, double[] ceiling, double[] alongPoint, double[] alongCeiling) {
        LinearOperator slope = slope();
        slope.apply(x, alongPoint);
        slope.apply(ceiling, alongCeiling);
    }

    /**
     * The image of the point max(0, x + a x + b ceiling), with x and the ceiling as last given to {@link #slopes}. The
     * result may be too large if a and b are positive, and too small if they are negative.
     */
    default void applyNear(double[] point, double a, double b, double[] out) {
        apply(point, out);
    }
}
