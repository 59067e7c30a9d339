package org.epigraph.runtime.internal.numerics.ode;

import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * Starts with an explicit method, and changes to the implicit one once stiffness would make that the cheaper. Equations
 * that can be split take {@link Adams} for as long as it pays.
 */
public final class Integrator implements Stepper {
    private static final int STIFF_STEPS_TO_CHANGE = 8;

    /** The implicit method takes about this many explicit steps' work to get going. */
    private static final int WORTHWHILE_STEPS = 150;

    /** Stiffness can hide from the estimate; the implicit method is right, if slower, without it too. */
    private static final int MAX_EXPLICIT_STEPS = 4_000;

    private static final int MAX_STEPS = 5_000_000;

    /** The products in a step of Dormand and Prince, for which Adams's method takes one. */
    private static final int STAGES = 6;

    /** Adams's method takes the work of so many of those steps to get going. */
    private static final int SHORT_PIECE = 3;

    private static final int ADAMS_VECTORS = 15;

    private final Ode ode;
    private Stepper method;
    private int steps;
    private int stiffSteps;
    private boolean mayChange = true;

    /** Null where Adams's method does not apply, or has not paid. */
    private Ode.Split split;

    public Integrator(Ode ode, double time, double[] start) {
        this(ode, null, time, start, true);
    }

    private Integrator(Ode ode, Ode.Split split, double time, double[] start, boolean brief) {
        Limits.requireHeap(12 * 8.0 * start.length, "integrating " + start.length + " equations");
        this.ode = ode;
        this.split = split;
        this.method = split == null || brief ? new DormandPrince(ode, time, start) : new Adams(ode, split, time, start);
    }

    /** For equations that have no solver for implicit steps. */
    public static Integrator explicit(Ode ode, double time, double[] start) {
        Integrator integrator = new Integrator(ode, time, start);
        integrator.mayChange = false;
        return integrator;
    }

    /** For a course whose end is known. One that is {@code brief} may well end within a few steps. */
    public static Integrator forCourse(Ode ode, double time, double[] start, boolean brief) {
        return new Integrator(
                ode, ode.split().filter(any -> hasRoomForAdams(start)).orElse(null), time, start, brief);
    }

    private static boolean hasRoomForAdams(double[] state) {
        return ADAMS_VECTORS * 8.0 * state.length < 0.5 * Runtime.getRuntime().maxMemory();
    }

    @Override
    public void restart() {
        if (method instanceof DormandPrince || (method instanceof Adams && steps > SHORT_PIECE * STAGES * 2)) {
            method.restart();
        } else {
            changeTo(DormandPrince::new);
        }
        steps = 0;
        stiffSteps = 0;
    }

    @Override
    public void step(double limit) {
        if (mayChange && steps > 0) {
            reconsider((limit - time()) / (time() - previousTime()));
        }
        if (++steps > MAX_STEPS) {
            throw Faults.notConverged("the integrator had only reached time " + Numbers.rounded(time(), 6) + " after "
                    + MAX_STEPS + " steps");
        }
        Execution.countStep();
        method.step(limit);
    }

    private void reconsider(double stepsLeft) {
        if (method instanceof Adams adams) {
            stiffSteps = adams.order() <= 3 && steps > 20 ? stiffSteps + 1 : Math.max(0, stiffSteps - 1);
            if (stepsLeft > STAGES * WORTHWHILE_STEPS && stiffSteps >= STAGES * STIFF_STEPS_TO_CHANGE) {
                changeTo(BackwardDifferences::new);
            } else if (adams.rejections() > 12 + steps / 4) {
                split = null;
                changeTo(DormandPrince::new);
            }
        } else if (method instanceof DormandPrince explicit) {
            if (split != null && steps >= SHORT_PIECE && stepsLeft > 2 * SHORT_PIECE) {
                changeTo((equations, time, state) -> new Adams(equations, split, time, state));
            } else if (stepsLeft >= WORTHWHILE_STEPS) {
                stiffSteps = explicit.stiffness() > 0.9 ? stiffSteps + 1 : Math.max(0, stiffSteps - 1);
                if (stiffSteps >= STIFF_STEPS_TO_CHANGE || steps > MAX_EXPLICIT_STEPS) {
                    changeTo(BackwardDifferences::new);
                }
            }
        }
    }

    @FunctionalInterface
    private interface Method {
        Stepper from(Ode ode, double time, double[] state);
    }

    private void changeTo(Method other) {
        // The old method's vectors must be free before the new one takes its own.
        method = new Instant(time(), state());
        method = other.from(ode, time(), state());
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
