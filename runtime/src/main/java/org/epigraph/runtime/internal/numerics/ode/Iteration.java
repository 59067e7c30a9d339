package org.epigraph.runtime.internal.numerics.ode;

import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/** The orbit of a map, one unit of time to a step. {@link Ode#rates} gives the next state and the tallies' gains. */
public final class Iteration implements Stepper {
    /** Once a step moves nothing by more than this, further ones would only shuffle the last bits. */
    private static final double ROUNDING = 2e-15;

    /** The most by which skipped steps may shift a tally. */
    private static final double SKIPPED_TALLY = 1e-7;

    /** Steps are skipped only after one whose relative change is below this, however few are left. */
    private static final double SKIPPED_CHANGE = 2e-11;

    private final Ode map;
    private final boolean concave;
    private final double[] gains;
    private double restsUntil = Double.NEGATIVE_INFINITY;
    private double[] state;
    private double[] next;
    private double time;

    public Iteration(Ode map, double time, double[] start) {
        this(map, time, start, false);
    }

    /**
     * A map that is rising and {@code concave} never makes the largest relative change of a step larger, so a small one
     * bounds all that is left to happen.
     */
    public Iteration(Ode map, double time, double[] start, boolean concave) {
        this.concave = concave;
        this.map = map;
        this.gains = new double[start.length - map.coupledSize()];
        this.time = time;
        this.state = start.clone();
        this.next = new double[start.length];
    }

    @Override
    public void step(double limit) {
        Execution.stopIfCancelled();
        int size = map.coupledSize();
        if (time >= restsUntil) {
            Execution.countStep();
            map.rates(time, state, next);
            System.arraycopy(next, size, gains, 0, gains.length);
            System.arraycopy(state, size, next, size, gains.length);
            double[] previous = state;
            state = next;
            next = previous;
            if (map.isAutonomous() && isStill(ROUNDING, 0)) {
                restsUntil = Double.POSITIVE_INFINITY;
            } else if (concave && isStill(Math.min(SKIPPED_CHANGE, SKIPPED_TALLY / Math.pow(limit - time, 2)), 1e-6)) {
                restsUntil = limit;
            }
        }
        for (int t = 0; t < gains.length; t++) {
            state[size + t] += gains[t];
        }
        time++;
    }

    /**
     * Whether the last step changed no entry by more than the tolerance relative to itself, so that a tiny infection
     * that still grows counts as moving. An entry that falls is exempt once it is below the tolerance times {@code
     * faded} times the largest entry.
     */
    private boolean isStill(double tolerance, double faded) {
        int size = map.coupledSize();
        // The first test needs no pass for the largest entry, and mostly fails at once.
        return isStillAbove(tolerance, tolerance * faded)
                && (faded == 0 || isStillAbove(tolerance, tolerance * faded * Vectors.maxAbs(state, 0, size)));
    }

    private boolean isStillAbove(double tolerance, double floor) {
        return 0
                == Workers.sum(map.coupledSize(), (from, to) -> {
                    for (int i = from; i < to; i++) {
                        if (!(Math.abs(state[i] - next[i]) <= tolerance * Math.abs(state[i])
                                || (state[i] < next[i] && Math.abs(next[i]) < floor))) {
                            return 1;
                        }
                    }
                    return 0;
                });
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double previousTime() {
        return time - 1;
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public double[][] basis() {
        return new double[][] {state};
    }

    @Override
    public double[] weights(double at) {
        return new double[] {1};
    }
}
