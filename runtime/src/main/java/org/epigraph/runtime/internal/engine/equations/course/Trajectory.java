package org.epigraph.runtime.internal.engine.equations.course;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.PiecewiseStepper;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.engine.equations.ModelOde;
import org.epigraph.runtime.internal.engine.equations.StateMove;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.ode.Instant;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/** Follows a model through its events, stopping the integrator at each. It goes only forward. */
public final class Trajectory {
    /** Is given every step, and the state as a step of no length at the start and after each event. */
    @FunctionalInterface
    public interface Observer {
        Observer NONE = (system, step, until) -> {};

        /** From {@code until} on, the state is that after an event, which is shown next. */
        void see(EquationSystem system, Stepper step, double until);
    }

    /** The smallest infection that is followed where it could still grow back. */
    public static final double DEEPEST_TROUGH = 1e-200;

    private final ModelInstance instance;
    private final Schedule schedule;
    private final Layout layout;
    private final double[] start;
    private final double resolution;
    private final boolean canResurge;
    private final boolean bySubset;
    private final RateCheck rateCheck;
    private final double[] displaced;
    private double[] startShares;
    private double infectedByMoves;
    private IntPredicate counted;
    private UnaryOperator<double[]> countedShares;
    private EquationSystem system;
    private double[] state;
    private double time;
    /** Null before the first step, and after an event. */
    private Stepper stepper;

    private boolean begun;

    public Trajectory(ModelInstance instance) {
        this(instance, false);
    }

    /** With {@code bySubset}, the flows within each subset follow those of everyone. */
    Trajectory(ModelInstance instance, boolean bySubset) {
        this.instance = instance;
        this.bySubset = bySubset;
        this.schedule = new Schedule(
                instance,
                instance.clock().discrete() ? 0 : 1e-6 / instance.scheme().fastestRate());
        this.system = counting(new EquationSystem(instance.atStart()));
        this.layout = system.layout();
        this.start = ModelOde.tallied(system, system.start(instance.seeding()));
        this.state = start;
        this.rateCheck = new RateCheck(instance);
        this.displaced = new double[instance.scheme().size()];
        this.countedShares = layout::shares;
        Scheme scheme = instance.reachability().everActive();
        this.canResurge = instance.phases().size() > 1
                || schedule.hasTriggers()
                || !instance.changing().isEmpty()
                || system.has(Property.VARIES_IN_TIME)
                || scheme.transitions().stream()
                        .anyMatch(t -> !scheme.isInfected(t.from()) && !scheme.isInfected(t.to()));
        double seed = layout.largestInfected(start);
        this.resolution = seed == 0
                        && scheme.importation().isEmpty()
                                == instance.scheme().active().importation().isEmpty()
                ? 1e-6
                : canResurge ? DEEPEST_TROUGH : Math.max(DEEPEST_TROUGH, 1e-6 * seed);
    }

    /** The same course, with flows that are shares of the people of one group. It must not have begun. */
    public Trajectory countingFlowsOf(Grouping groups, int group) {
        counted = node -> groups.groupOfNode()[node] == group;
        countedShares = x -> layout.shares(x, groups)[group];
        system.countFlowsOf(counted);
        return this;
    }

    /** The equations that hold now. */
    public EquationSystem system() {
        return system;
    }

    /** The equations with the rates and links held at their present values. */
    public EquationSystem frozen() {
        return system.isAutonomous() ? system : counting(system.frozenAt(time));
    }

    private EquationSystem counting(EquationSystem other) {
        if (counted != null) {
            other.countFlowsOf(counted);
        }
        return bySubset ? other.countingSubsets() : other;
    }

    public Schedule schedule() {
        return schedule;
    }

    public double time() {
        return time;
    }

    /** With the flows so far after it; the next step overwrites it. */
    public double[] state() {
        return state;
    }

    public double[] start() {
        return start;
    }

    /** The shares of those who are counted at the start, with what the moves have given and taken since. */
    double[] sharesBeforeFlows() {
        startShares = startShares == null ? countedShares.apply(start) : startShares;
        double[] shares = startShares.clone();
        Vectors.addScaled(shares, 1, displaced);
        return shares;
    }

    /** The seeds and the first infections up to a state, now or after the last event, that has the flows after it. */
    public double infectedBy(double[] tallied) {
        Scheme scheme = system.scheme();
        double[] raw = Arrays.copyOfRange(tallied, system.size(), tallied.length);
        double[] flows = system.discrete()
                ? raw
                : FlowBalance.of(scheme, sharesBeforeFlows(), countedShares.apply(tallied), raw);
        BurnOut burnOut = instance.reachability().burnOut();
        return scheme.infectedTotal(countedShares.apply(start))
                + infectedByMoves
                + IntStream.range(0, flows.length)
                        .filter(t ->
                                burnOut.isFirstInfection(scheme.transitions().get(t)))
                        .mapToDouble(t -> flows[t])
                        .sum();
    }

    /** Whether a fading infection could grow again, because a rate changes or the healthy move between compartments. */
    boolean canResurge() {
        return canResurge;
    }

    public void follow(double until, Observer observer) {
        if (!begun) {
            begun = true;
            arrive(observer);
        }
        while (time < until) {
            rateCheck.check(system, stepper == null ? new Instant(time, state) : stepper);
            double limit = Math.min(until, schedule.nextTime());
            stepper = stepper == null ? new ModelOde(system, resolution, null).course(time, state, limit) : stepper;
            stepper.step(limit);
            boolean due = cutAtTrigger() || stepper.time() >= schedule.nextTime();
            time = stepper.time();
            state = stepper.state();
            if (!system.discrete()
                    && (due || time >= until)
                    && system.instance().changing().reacts()) {
                rateCheck.check(system, stepper);
            }
            observer.see(system, stepper, due ? time : Double.POSITIVE_INFINITY);
            if (due) {
                arrive(observer);
            }
        }
    }

    /** Ends the last step where the condition of a trigger changes, and returns whether one does. */
    private boolean cutAtTrigger() {
        if (!schedule.hasTriggers() || system.discrete()) {
            return schedule.hasTriggers() && schedule.hasCrossed(stepper.time(), layout.allShares(stepper.state()));
        }
        double crossing = schedule.firstCrossing(stepper.previousTime(), stepper.time(), sharesWithin(system, stepper));
        if (crossing < stepper.time()) {
            ((PiecewiseStepper) stepper).cutAt(crossing);
        }
        return crossing <= stepper.time();
    }

    /** The shares that formulas read, at any time of a step. Each value costs nothing, however large the state. */
    static DoubleFunction<double[]> sharesWithin(EquationSystem system, Stepper step) {
        double[][] basis =
                Stream.of(step.basis()).map(system.layout()::heldShares).toArray(double[][]::new);
        return time -> {
            double[] weights = step.weights(time);
            return system.instance().subsets().completed(system.scheme(), index -> {
                double share = 0;
                for (int k = 0; k < weights.length; k++) {
                    share += weights[k] * basis[k][index];
                }
                return share;
            });
        };
    }

    private void arrive(Observer observer) {
        stepper = null;
        schedule.arrive(time, new Schedule.People() {
            @Override
            public double[] shares() {
                return layout.allShares(state);
            }

            @Override
            public void move(Transfer transfer) {
                double[] before = countedShares.apply(state);
                state = state.clone();
                StateMove.apply(system, transfer, state);
                double[] after = countedShares.apply(state);
                Arrays.setAll(displaced, c -> displaced[c] + after[c] - before[c]);
                infectedByMoves += transfer.infectsAnew(instance) ? after[transfer.to()] - before[transfer.to()] : 0;
            }
        });
        if (!schedule.current().inputs().equals(system.instance().inputs())) {
            system = counting(system.at(schedule.current()));
        }
        observer.see(system, new Instant(time, state), Double.POSITIVE_INFINITY);
    }
}
