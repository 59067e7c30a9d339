package org.epigraph.runtime.internal.analysis.fit;

import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Definition;

/**
 * The unbounded scale on which a parameter is searched: its logarithm, or between two bounds its logit. A place is a
 * coordinate on this scale.
 *
 * @param isWhole whether the model takes only whole values, as for the time of an event in discrete time
 */
record ParameterScale(Definition.Estimate estimate, boolean isWhole) {
    static ParameterScale of(Definition.Estimate estimate, ModelInstance instance) {
        String name = estimate.parameter();
        double value = instance.get(name);
        return new ParameterScale(
                estimate,
                value == Math.rint(value)
                        && !instance.allows(name, value - 1e-3)
                        && !instance.allows(name, value + 1e-3)
                        && (instance.allows(name, value - 1) || instance.allows(name, value + 1)));
    }

    boolean isBounded() {
        return Double.isFinite(estimate.high());
    }

    double value(double place) {
        return isWhole
                ? Math.max(
                        Math.ceil(estimate.low()), Math.min(Math.floor(estimate.high()), Math.rint(unrounded(place))))
                : unrounded(place);
    }

    private double unrounded(double place) {
        return estimate.low()
                + (isBounded()
                        ? (estimate.high() - estimate.low()) / (1 + StrictMath.exp(-place))
                        : StrictMath.exp(place));
    }

    /** A value on a bound is moved a little way in. */
    double place(double value) {
        double part = (value - estimate.low()) / (estimate.high() - estimate.low());
        double inside = part <= 0 ? 0.01 : part >= 1 ? 0.99 : part;
        return isBounded() ? StrictMath.log(inside / (1 - inside)) : StrictMath.log(value - estimate.low());
    }

    /** The derivative of {@link #value}. */
    double slope(double place) {
        double small = StrictMath.exp(-Math.abs(place));
        return isBounded()
                ? (estimate.high() - estimate.low()) * small / ((1 + small) * (1 + small))
                : StrictMath.exp(place);
    }

    /**
     * Two values for a finite difference. Close to a bound they reach further in, since rounding would hide the usual
     * step.
     */
    double[] around(double place, double step) {
        double value = value(place);
        double reach = step
                * Math.max(
                        slope(place),
                        isBounded() ? 1e-3 * Math.min(Math.abs(value), estimate.high() - estimate.low()) : 0);
        return new double[] {Math.max(estimate.low(), value - reach), Math.min(estimate.high(), value + reach)};
    }
}
