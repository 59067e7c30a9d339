package org.epigraph.runtime.internal.numerics.ode;

import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Workers;

/** The orbit of a map, one unit of time to a step. {@link Ode#rates} gives the next state and the tallies' gains. */
public final class Iteration implements Stepper {
    /** Once a step moves nothing by more than this, further ones would only shuffle the last bits. */
    private static final double ROUNDING = 2e-15;

    private final Ode map;
    private final double[] gains;
    private boolean resting;
    private double[] state;
    private double[] next;
    private double time;

    public Iteration(Ode map, double time, double[] start) {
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
        if (!resting) {
            map.rates(time, state, next);
            System.arraycopy(next, size, gains, 0, gains.length);
            System.arraycopy(state, size, next, size, gains.length);
            double[] previous = state;
            state = next;
            next = previous;
            resting = map.isAutonomous() && Workers.sum(size, this::moved) == 0;
        }
        for (int t = 0; t < gains.length; t++) {
            state[size + t] += gains[t];
        }
        time++;
    }

    /** Each entry is measured against itself, so that a tiny infection that still grows counts as moving. */
    private double moved(int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(state[i] - next[i]) <= ROUNDING * Math.abs(state[i]))) {
                return 1;
            }
        }
        return 0;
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
