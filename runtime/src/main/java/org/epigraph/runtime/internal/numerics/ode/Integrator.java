package org.epigraph.runtime.internal.numerics.ode;

import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * Starts with an explicit method, and changes to the implicit one once stiffness would make that the cheaper. Equations
 * that can be split take {@link Adams} for as long as it pays, but never while something grows far below the largest
 * entries: ahead of a front its extrapolation is unstable, and the error grows unseen until the front arrives.
 */
public final class Integrator implements Stepper {
    private static final int STIFF_STEPS_TO_CHANGE = 8;

    /** Starting the implicit method costs about this many explicit steps. */
    private static final int WORTHWHILE_STEPS = 150;

    /** The stiffness test can miss a case, which then shows in many steps that change almost nothing. */
    private static final int MAX_IDLE_STEPS = 4_000;

    private static final double IDLE = 5e-3;

    private static final int MAX_STEPS = 5_000_000;

    /** The products in a step of Dormand and Prince, for which Adams's method takes one. */
    private static final int STAGES = 6;

    /** Starting Adams's method costs about this many steps of Dormand and Prince. */
    private static final int SHORT_PIECE = 3;

    private final Ode ode;
    private final ErrorControl control;
    private Stepper method;
    private int steps;
    /** Rises with each step of Dormand and Prince whose length stability limits, and falls with each other one. */
    private int stiffSteps;

    /** The same for the steps of Adams's method, which shows stiffness by keeping to a low order. */
    private int lowOrderSteps;

    private int idleSteps;
    /** Counts the steps since a restart or a front. Adams's method may begin once this is positive. */
    private int calmSteps;

    private boolean mayChange = true;

    /** Null where Adams's method does not apply, or has not paid. */
    private Ode.Split split;

    public Integrator(Ode ode, double time, double[] start) {
        Limits.requireHeap(13 * 8.0 * start.length, "integrating " + start.length + " equations");
        this.ode = ode;
        this.control = new ErrorControl(ode);
        this.method = new DormandPrince(ode, control, time, start);
    }

    /** For equations that have no solver for implicit steps. */
    public static Integrator explicit(Ode ode, double time, double[] start) {
        Integrator integrator = new Integrator(ode, time, start);
        integrator.mayChange = false;
        return integrator;
    }

    /** For a course whose end is known. It may take Adams's method, which needs only one vector more than the default. */
    public static Integrator forCourse(Ode ode, double time, double[] start) {
        Integrator integrator = new Integrator(ode, time, start);
        integrator.split = ode.split().orElse(null);
        return integrator;
    }

    @Override
    public void restart() {
        control.forgetPeaks();
        if (method instanceof DormandPrince || (method instanceof Adams && steps > SHORT_PIECE * STAGES * 2)) {
            method.restart();
        } else {
            changeTo(DormandPrince::new);
        }
        steps = 0;
        stiffSteps = 0;
        lowOrderSteps = 0;
        idleSteps = 0;
        calmSteps = -SHORT_PIECE;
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
            lowOrderSteps = adams.order() <= 3 && steps > 20 ? lowOrderSteps + 1 : Math.max(0, lowOrderSteps - 1);
            if (control.hasHiddenGrowth()) {
                changeTo(DormandPrince::new);
                steps = 0;
            } else if (stepsLeft > STAGES * WORTHWHILE_STEPS && lowOrderSteps >= STAGES * STIFF_STEPS_TO_CHANGE) {
                changeTo(BackwardDifferences::new);
            } else if (adams.rejections() > 12 + steps / 4) {
                split = null;
                changeTo(DormandPrince::new);
            }
        } else if (method instanceof DormandPrince explicit) {
            idleSteps += explicit.relativeChange() < IDLE ? 1 : 0;
            calmSteps = control.hasHiddenGrowth() ? -SHORT_PIECE : calmSteps + 1;
            if (split != null && calmSteps > 0 && stepsLeft > 2 * SHORT_PIECE) {
                changeTo((equations, errors, time, state) -> new Adams(equations, errors, split, time, state));
            } else if (stepsLeft >= WORTHWHILE_STEPS) {
                stiffSteps = explicit.stiffness() > 0.9 ? stiffSteps + 1 : Math.max(0, stiffSteps - 1);
                if (stiffSteps >= STIFF_STEPS_TO_CHANGE || idleSteps > MAX_IDLE_STEPS) {
                    changeTo(BackwardDifferences::new);
                }
            }
        }
    }

    @FunctionalInterface
    private interface Method {
        Stepper from(Ode ode, ErrorControl control, double time, double[] state);
    }

    private void changeTo(Method other) {
        // The old method's vectors must be free before the new one takes its own.
        method = new Instant(time(), state());
        method = other.from(ode, control, time(), state());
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
