package org.epigraph.runtime.internal.numerics.ode;

/** A state at one time: a step of no length. */
public record Instant(double time, double[] state) implements Stepper {
    @Override
    public void step(double limit) {
        throw new UnsupportedOperationException("an instant does not move");
    }

    @Override
    public double previousTime() {
        return time;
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
