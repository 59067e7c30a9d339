package org.epigraph.runtime.internal.analysis.fit;

import org.epigraph.runtime.spi.Definition;

/** A parameter on a scale without bounds: its logarithm, or between two bounds its logit. */
record Axis(Definition.Estimate estimate) {
    boolean isBounded() {
        return Double.isFinite(estimate.high());
    }

    double value(double place) {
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
}
