package org.epigraph.runtime.internal.numerics.ode;

import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** What the integrators share in choosing a step. */
final class StepSize {
    private StepSize() {}

    /** A cautious first step, over which no entry changes by more than its own scale. Overwrites {@code scales}. */
    static double first(Ode ode, double[] state, double[] rates, double[] scales) {
        ode.errorScales(state, scales);
        double speed = scaledMax(rates, scales, 0, ode.coupledSize());
        if (!Double.isFinite(speed)) {
            throw Faults.notConverged("the equations have no finite value at this state");
        }
        return speed == 0 ? Double.MAX_VALUE : 0.05 / speed;
    }

    static double checked(double step, double time) {
        if (!(step > 4 * Math.ulp(time))) {
            throw Faults.notConverged("the integrator's step shrank to nothing at time " + Numbers.rounded(time, 6));
        }
        return step;
    }

    static double scaledMax(double[] values, double[] scales, int from, int to) {
        double max = 0;
        for (int i = from; i < to; i++) {
            double size = Math.abs(values[i]);
            if (!(size <= max * scales[i])) {
                max = Math.max(max, size / scales[i]);
            }
        }
        return max;
    }

    static double scaledSum(double[] values, double[] scales, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(values[i]) / scales[i];
        }
        return sum;
    }
}
