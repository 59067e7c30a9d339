package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.ode.Stepper;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Layout;
import org.epigraph.runtime.internal.system.Motion;

/**
 * The state that a system reaches from a given one, for any scheme. It follows the motion over doubling stretches of
 * time, and lets Newton's method finish once that keeps finding the same attracting equilibrium close by.
 */
final class Settling {
    /** The equilibrium with the flows so far after it, and its stability if that has been worked out. */
    record Settled(double[] state, Optional<Boolean> stable) {}

    private static final double CLOSE = 1e-3;
    private static final double ARRIVED = 1e-9;

    /** Keeps the seeds alive through a trough too deep for floating point, as exact arithmetic would. */
    private static final double TRICKLE = 1e-30;

    private static final double MAX_WORK = 4e10;
    private static final int MAX_STEPS = 20_000_000;

    private final EquationSystem system;
    private final Layout layout;
    private final double[] start;
    private final boolean needsFlows;
    private final BitSet everInfected = new BitSet();
    private Motion motion;
    private Stepper stepper;
    private Newton newton;
    private double[] lastLimit;
    private double lastDistance;

    /** With {@code needsFlows} the motion is followed all the way, since Newton's steps carry no flows. */
    Settling(EquationSystem system, double[] start, boolean needsFlows) {
        this.system = system;
        this.layout = system.layout();
        this.start = start;
        this.needsFlows = needsFlows;
    }

    Settled run() {
        double[] previous = Arrays.copyOf(start, system.size());
        double[] change = new double[system.size()];
        system.change(previous, change);
        if (Vectors.maxAbs(change) == 0) {
            return new Settled(start, Optional.empty());
        }
        motion = new Motion(system, TRICKLE * 1e-6, trickle());
        stepper = motion.from(0, start);
        OscillationWatch watch = new OscillationWatch(system);
        double horizon = system.discrete() ? 8 : 1 / system.scheme().fastestRate();
        long steps = 0;
        for (; horizon < 1e30 / system.scheme().slowestRate(); horizon = 2 * stepper.time()) {
            while (stepper.time() < horizon) {
                if (++steps > Math.min(MAX_STEPS, MAX_WORK / system.size())) {
                    throw stillMoving();
                }
                stepper.step(64 * horizon);
                watch.observe(stepper);
                if (Long.bitCount(steps) == 1 || steps % 64 == 0) {
                    markInfected();
                }
            }
            watch.closeWindow();
            markInfected();
            boolean calm = Vectors.distance(previous, stepper.state()) < 10 * CLOSE;
            boolean takingOff = layout.largestInfected(stepper.state()) > 1.5 * layout.largestInfected(previous);
            System.arraycopy(stepper.state(), 0, previous, 0, previous.length);
            Optional<Settled> settled = calm && !takingOff ? tryToFinish() : Optional.empty();
            if (settled.isPresent()) {
                return settled.get();
            }
        }
        throw stillMoving();
    }

    private EpigraphException stillMoving() {
        return Faults.notConverged("the model had not settled by time " + Numbers.rounded(stepper.time(), 3));
    }

    private double[] trickle() {
        double largest = layout.largestInfected(start);
        // Under a map it would seed the steps on which a cycle has no infection.
        double strength = system.discrete() ? 0 : TRICKLE * system.scheme().slowestRate();
        double[] inflow = new double[system.size()];
        for (int u : layout.infected()) {
            for (int i = layout.offset(u); i < layout.offset(u) + layout.length(u) && largest > 0; i++) {
                inflow[i] = strength * Math.abs(start[i]) / largest;
                everInfected.set(i, start[i] != 0);
            }
        }
        return inflow;
    }

    private void markInfected() {
        double[] state = stepper.state();
        for (int u : layout.infected()) {
            int end = layout.offset(u) + layout.length(u);
            for (int i = everInfected.nextClearBit(layout.offset(u)); i < end; i = everInfected.nextClearBit(i + 1)) {
                everInfected.set(i, state[i] != 0);
            }
        }
    }

    private Optional<Settled> tryToFinish() {
        newton = newton == null ? new Newton(system) : newton;
        double[] limit = newton.solve(stepper.state(), stepper.time(), CLOSE).orElse(null);
        if (limit == null) {
            return Optional.empty();
        }
        double distance = Vectors.distance(limit, stepper.state());
        boolean confirmed = !needsFlows
                && lastLimit != null
                && distance < lastDistance
                && Vectors.distance(limit, lastLimit) < ARRIVED;
        lastLimit = limit;
        lastDistance = distance;
        if (distance > ARRIVED && !confirmed) {
            return Optional.empty();
        }
        Optional<double[]> invaders = Stability.invaders(system, limit, everInfected::get);
        if (invaders.isPresent()) {
            revive(invaders.get());
            return Optional.empty();
        }
        Optional<Boolean> stable = distance > ARRIVED ? Stability.of(system, limit) : Optional.empty();
        if (distance > ARRIVED && !stable.orElse(false)) {
            return Optional.empty();
        }
        double[] state = stepper.state().clone();
        System.arraycopy(limit, 0, state, 0, limit.length);
        return Optional.of(new Settled(state, stable));
    }

    /** Long implicit steps damp a growing trace that lies below their accuracy, so it is lifted to where they see it. */
    private void revive(double[] invaders) {
        double[] state = stepper.state().clone();
        double visible = Math.max(TRICKLE, 1e-9 * layout.largestInfected(state));
        Arrays.setAll(
                state, i -> i < invaders.length && invaders[i] > 0 ? Math.max(Math.abs(state[i]), visible) : state[i]);
        stepper = motion.from(stepper.time(), state);
    }
}
