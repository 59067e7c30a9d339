package org.epigraph.runtime.internal.numerics.ode;

import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/** Starts with the explicit method, and changes to the implicit one once stiffness would make that the cheaper. */
public final class Integrator implements Stepper {
    private static final int STIFF_STEPS_TO_CHANGE = 8;

    /** The implicit method takes about this many explicit steps' work to get going. */
    private static final int WORTHWHILE_STEPS = 150;

    /** Stiffness can hide from the estimate; the implicit method is right, if slower, without it too. */
    private static final int MAX_EXPLICIT_STEPS = 4_000;

    private static final int MAX_STEPS = 5_000_000;

    private final Ode ode;
    private Stepper method;
    private int steps;
    private int stiffSteps;
    private boolean mayChange = true;

    public Integrator(Ode ode, double time, double[] start) {
        Limits.requireHeap(12 * 8.0 * start.length, "integrating " + start.length + " equations");
        this.ode = ode;
        this.method = new DormandPrince(ode, time, start);
    }

    /** For equations that have no solver for implicit steps. */
    public static Integrator explicit(Ode ode, double time, double[] start) {
        Integrator integrator = new Integrator(ode, time, start);
        integrator.mayChange = false;
        return integrator;
    }

    @Override
    public void restart() {
        steps = 0;
        stiffSteps = 0;
        if (method instanceof DormandPrince) {
            method.restart();
        } else {
            method = new DormandPrince(ode, time(), state());
        }
    }

    @Override
    public void step(double limit) {
        if (mayChange && method instanceof DormandPrince explicit && steps > 0 && shouldChange(explicit, limit)) {
            double time = explicit.time();
            double[] state = explicit.state();
            method = new BackwardDifferences(ode, time, state);
        }
        if (++steps > MAX_STEPS) {
            throw Faults.notConverged("the integrator had only reached time " + Numbers.rounded(time(), 6) + " after "
                    + MAX_STEPS + " steps");
        }
        method.step(limit);
    }

    private boolean shouldChange(DormandPrince explicit, double limit) {
        if (limit - time() < WORTHWHILE_STEPS * (time() - previousTime())) {
            return false;
        }
        stiffSteps = explicit.stiffness() > 0.9 ? stiffSteps + 1 : Math.max(0, stiffSteps - 1);
        return stiffSteps >= STIFF_STEPS_TO_CHANGE || steps > MAX_EXPLICIT_STEPS;
    }

    @Override
    public double time() {
        return method.time();
    }

    @Override
    public double previousTime() {
        return method.previousTime();
    }

    @Override
    public double[] state() {
        return method.state();
    }

    @Override
    public double[][] basis() {
        return method.basis();
    }

    @Override
    public double[] weights(double time) {
        return method.weights(time);
    }
}
