package org.epigraph.runtime.internal.analysis.fit;

import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Definition;

/**
 * The unbounded scale on which a parameter is searched: its logarithm, between two bounds its logit, and
 * without any bound its own. A place is a coordinate on this scale.
 *
 * @param isWhole whether the model takes only whole values, as for the time of an event in discrete time
 * @param unit of a parameter without any bound, how much it changes in one unit of place
 */
public record ParameterScale(Definition.Estimate estimate, boolean isWhole, double unit) {
    static ParameterScale of(Definition.Estimate estimate, ModelInstance instance) {
        return of(estimate, instance, 1);
    }

    public static ParameterScale of(Definition.Estimate estimate, ModelInstance instance, double unit) {
        String name = estimate.parameter();
        double value = instance.get(name);
        return new ParameterScale(
                estimate,
                value == Math.rint(value)
                        && !instance.allows(name, value - 1e-3)
                        && !instance.allows(name, value + 1e-3)
                        && (instance.allows(name, value - 1) || instance.allows(name, value + 1)),
                unit);
    }

    private boolean isFree() {
        return Double.isInfinite(estimate.low());
    }

    boolean isBounded() {
        return Double.isFinite(estimate.high());
    }

    public double value(double place) {
        return rounded(unrounded(place));
    }

    /** The nearest value in the range that the model takes. */
    public double rounded(double value) {
        // Adding 0 turns the -0 that rounding gives just below 0 into 0.
        return isWhole
                ? Math.max(Math.ceil(estimate.low()), Math.min(Math.floor(estimate.high()), Math.rint(value))) + 0.0
                : value;
    }

    public double unrounded(double place) {
        if (isFree()) {
            return unit * place;
        }
        return estimate.low()
                + (isBounded()
                        ? (estimate.high() - estimate.low()) / (1 + StrictMath.exp(-place))
                        : StrictMath.exp(place));
    }

    /** A value on a bound is moved a little way in. */
    public double place(double value) {
        if (isFree()) {
            return value / unit;
        }
        double part = (value - estimate.low()) / (estimate.high() - estimate.low());
        double inside = part <= 0 ? 0.01 : part >= 1 ? 0.99 : part;
        return isBounded() ? StrictMath.log(inside / (1 - inside)) : StrictMath.log(value - estimate.low());
    }

    /** The derivative of {@link #value}. */
    public double slope(double place) {
        if (isFree()) {
            return unit;
        }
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
                        isBounded() || isFree()
                                ? 1e-3 * Math.min(Math.abs(value), estimate.high() - estimate.low())
                                : 0);
        return new double[] {Math.max(estimate.low(), value - reach), Math.min(estimate.high(), value + reach)};
    }
}
