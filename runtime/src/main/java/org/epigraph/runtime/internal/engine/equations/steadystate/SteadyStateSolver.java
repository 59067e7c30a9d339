package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.equations.EmptyEntries;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.engine.equations.growth.Invasion;
import org.epigraph.runtime.internal.engine.equations.stability.Stability;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * The state that a system reaches from a given one, for any scheme. It follows the motion over doubling stretches of
 * time, and lets Newton's method finish once that keeps finding the same attracting equilibrium close by.
 */
final class SteadyStateSolver {
    /** The equilibrium with the flows so far after it, and its stability if that has been worked out. */
    record Settled(double[] state, Optional<Boolean> stable) {}

    private static final double CLOSE = 1e-3;
    private static final double ARRIVED = 1e-9;

    /**
     * A tiny inflow keeps the seeds positive through a trough too deep for floating point, as exact arithmetic would.
     */
    private static final double SEED_INFLOW = 1e-30;

    /** The least trace of an uninfected compartment that the integrator sees. */
    private static final double VISIBLE = 1e-9;

    private static final double MAX_WORK = 4e10;
    private static final int MAX_STEPS = 20_000_000;

    private final EquationSystem system;
    private final Layout layout;
    private final double[] start;
    private final boolean needsFlows;
    /** The entries that hold at least a trace, even one far too small for the integrator to resolve. */
    private final BitSet everPresent = new BitSet();

    private final BitSet attainable = new BitSet();
    private ModelOde ode;
    private Stepper stepper;

    private double[] lastLimit;
    private double lastDistance;

    /** With {@code needsFlows} the motion is followed all the way, since Newton's steps carry no flows. */
    SteadyStateSolver(EquationSystem system, double[] start, boolean needsFlows) {
        this.system = system;
        this.layout = system.layout();
        this.start = start;
        this.needsFlows = needsFlows;
    }

    /** Counts a vanishing trace as present in these compartments, at every site. */
    SteadyStateSolver withTraceIn(Set<Integer> compartments) {
        compartments.forEach(c -> layout.singles(c).forEach(everPresent::set));
        return this;
    }

    Settled run() {
        double[] previous = Arrays.copyOf(start, system.size());
        double[] change = new double[system.size()];
        system.change(previous, change);
        boolean atRest = Vectors.maxAbs(change) == 0;
        if (atRest
                && (everPresent.isEmpty()
                        || Invasion.of(system, EmptyEntries.of(system, start), everPresent::get)
                                .isEmpty())) {
            return new Settled(start, Optional.empty());
        }
        findAttainable();
        ode = new ModelOde(system, SEED_INFLOW * 1e-6, seedInflow());
        stepper = ode.from(0, start);
        markPresent();
        if (atRest) {
            tryToFinish(true);
        }
        OscillationDetector oscillation = new OscillationDetector(system);
        double horizon = system.discrete() ? 8 : 1 / system.scheme().fastestRate();
        long steps = 0;
        for (; horizon < 1e30 / system.scheme().slowestRate(); horizon = 2 * stepper.time()) {
            while (stepper.time() < horizon) {
                if (++steps > Math.min(MAX_STEPS, MAX_WORK / system.size())) {
                    throw stillMoving();
                }
                stepper.step(64 * horizon);
                oscillation.observe(stepper);
                requireSoundRates();
                if (Long.bitCount(steps) == 1 || steps % 64 == 0) {
                    markPresent();
                }
            }
            oscillation.closeWindow();
            markPresent();
            boolean calm = Vectors.distance(previous, stepper.state()) < 10 * CLOSE;
            boolean takingOff = layout.largestInfected(stepper.state()) > 1.5 * layout.largestInfected(previous);
            boolean still = stepper.time() > 1e2 / system.scheme().slowestRate()
                    && isStill(previous, stepper.state())
                    && !oscillation.isSwinging();
            System.arraycopy(stepper.state(), 0, previous, 0, previous.length);
            Optional<Settled> settled = calm && !takingOff ? tryToFinish(still || isBurntOut()) : Optional.empty();
            if (settled.isPresent()) {
                return settled.get();
            }
        }
        throw stillMoving();
    }

    /** Where only the infected make anyone move, nothing is left to happen unless they can invade. */
    private boolean isBurntOut() {
        return system.scheme().conservesPopulation()
                && system.scheme().active().whyNotSinglePassage().isEmpty()
                && layout.largestInfected(stepper.state()) < Math.min(1e-16, 1e-6 * layout.largestInfected(start));
    }

    private void requireSoundRates() {
        ChangingRates changing = system.instance().changing();
        if (changing.reacts()) {
            changing.fault(
                            system.time(),
                            layout.allShares(stepper.state()),
                            system.discrete(),
                            system.instance().contacts().orElse(null))
                    .ifPresent(fault -> {
                        throw Faults.model(
                                fault.getMessage().replaceFirst("^at time [^,]*", "on the way to the long run"),
                                fault.hint());
                    });
        }
    }

    private EpigraphException stillMoving() {
        return Faults.notConverged("the model had not settled by time " + Numbers.rounded(stepper.time(), 3));
    }

    private double[] seedInflow() {
        double largest = layout.largestInfected(start);
        // Under a map it would seed the steps on which a cycle has no infection.
        double strength = system.discrete() ? 0 : SEED_INFLOW * system.scheme().slowestRate();
        double[] inflow = new double[system.size()];
        layout.infectedEntries()
                .filter(i -> largest > 0)
                .forEach(i -> inflow[i] = strength * Math.abs(start[i]) / largest);
        return inflow;
    }

    /** Rounding in a compartment that nobody can reach must not count as a trace. */
    private void findAttainable() {
        double[] shares = layout.shares(start);
        Set<Integer> reached = system.scheme()
                .attainableFrom(IntStream.range(0, shares.length)
                        .filter(c -> shares[c] > 0 || layout.singles(c).anyMatch(everPresent::get))
                        .boxed()
                        .toList());
        for (int u : layout.all()) {
            int compartment = layout.unknowns().get(u).compartment();
            attainable.set(layout.offset(u), layout.offset(u) + layout.length(u), reached.contains(compartment));
        }
    }

    private void markPresent() {
        double[] state = stepper.state();
        for (int i = everPresent.nextClearBit(0); i < system.size(); i = everPresent.nextClearBit(i + 1)) {
            everPresent.set(i, state[i] != 0 && attainable.get(i));
        }
    }

    /** Whether nothing has moved against its own size, but for what is too small to matter unless it can invade. */
    private boolean isStill(double[] before, double[] after) {
        double[] capacities = layout.capacities();
        return 0
                == Vectors.largest(
                        before.length,
                        i -> Math.max(Math.abs(before[i]), Math.abs(after[i])) < EmptyEntries.TINY * capacities[i]
                                        || Math.abs(after[i] - before[i]) <= 1e-9 * Math.abs(after[i])
                                ? 0
                                : 1);
    }

    /**
     * Returns the equilibrium if it has been reached. On a continuum of equilibria Newton's steps are only amplified
     * rounding, so a {@code still} state is taken as it is.
     */
    private Optional<Settled> tryToFinish(boolean still) {

        double[] limit = still
                ? Arrays.copyOf(stepper.state(), system.size())
                : new Newton(system)
                        .solve(stepper.state(), stepper.time(), CLOSE)
                        .orElse(null);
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
        EmptyEntries empty = EmptyEntries.of(system, limit);
        Optional<double[]> invaders = Invasion.of(system, empty, everPresent::get);
        if (invaders.isPresent()) {
            reseed(empty, invaders.get());
            return Optional.empty();
        }
        Optional<Boolean> stable =
                distance > ARRIVED ? Stability.of(system, limit).map(Stability::stable) : Optional.empty();
        if (distance > ARRIVED && !stable.orElse(false)) {
            return Optional.empty();
        }
        double[] state = stepper.state().clone();
        System.arraycopy(limit, 0, state, 0, limit.length);
        return Optional.of(new Settled(state, stable));
    }

    /**
     * Long implicit steps damp a growing trace that is below their accuracy, so it is raised to a size that they
     * resolve.
     */
    private void reseed(EmptyEntries empty, double[] trace) {
        double[] state = stepper.state().clone();
        boolean pairs = system.has(Property.CLOSED_TRIPLES);
        double[] visible = Vectors.filled(trace.length, VISIBLE);
        if (!pairs) {
            double infected = Math.max(SEED_INFLOW, VISIBLE * layout.largestInfected(state));
            layout.entries(layout.infected()).forEach(i -> visible[i] = infected);
        }
        // Singles and pairs must stay in step, so there the trace replaces what was left.
        empty.entries().stream()
                .filter(i -> pairs || trace[i] > 0)
                .forEach(i -> state[i] = Math.max(pairs ? 0 : Math.abs(state[i]), visible[i] * trace[i]));
        stepper = ode.from(stepper.time(), state);
    }
}
