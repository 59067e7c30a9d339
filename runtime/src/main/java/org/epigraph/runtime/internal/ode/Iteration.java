package org.epigraph.runtime.internal.ode;

/** The orbit of a map, one unit of time to a step. {@link Ode#rates} gives the next state and the tallies' gains. */
public final class Iteration implements Stepper {
    private final Ode map;
    private double[] state;
    private double[] next;
    private double time;

    public Iteration(Ode map, double time, double[] start) {
        this.map = map;
        this.time = time;
        this.state = start.clone();
        this.next = new double[start.length];
    }

    @Override
    public void step(double limit) {
        map.rates(state, next);
        for (int i = map.coupledSize(); i < next.length; i++) {
            next[i] += state[i];
        }
        double[] previous = state;
        state = next;
        next = previous;
        time++;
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
