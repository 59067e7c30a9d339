package org.epigraph.runtime.internal.solvers;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.engine.CourseSolver;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.engine.PeriodicSolver;
import org.epigraph.runtime.internal.engine.Solver;
import org.epigraph.runtime.internal.engine.ThresholdSolver;
import org.epigraph.runtime.internal.engine.exact.ExactSolver;
import org.epigraph.runtime.internal.engine.percolation.PercolationSolver;
import org.epigraph.runtime.internal.engine.stochastic.StochasticSolver;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Method;

/** Finds the engine of a model's closure. Analyses ask here for a capability, and so never learn which closure it is. */
public final class Solvers {
    private Solvers() {}

    /** Why the model or its closure lacks it, if one does. */
    public static Optional<Limitation> barring(ModelInstance instance, Capability need) {
        ChangingRates changing = instance.changing();
        return Limitation.barring(
                need,
                Lists.join(
                        of(instance).limitations(instance),
                        instance.method().seesNodes() ? List.of() : List.of(Limitation.WITHOUT_NODES),
                        instance.reachability().repeats()
                                ? List.of(Limitation.ofRepeats(
                                        instance.reachability().hasFinalSize()))
                                : List.of(),
                        changing.isEmpty()
                                ? List.of()
                                : new Limitation.Changes(
                                                changing.inTime(),
                                                instance.reachability().settles(),
                                                changing.reacts(),
                                                !changing.logs().isEmpty(),
                                                instance.reachability().hasFinalSize())
                                        .limitations()));
    }

    public static boolean can(ModelInstance instance, Capability need) {
        return barring(instance, need).isEmpty();
    }

    /** Every analysis passes here. The solvers take the first compartment as 1 less the others, so none can run an open population. */
    public static void require(ModelInstance instance, Capability need) {
        if (!instance.scheme().conservesPopulation()) {
            throw Faults.model(
                    "people enter or leave the population, and the analyses need a constant one",
                    "let those who leave return to a compartment, as in `R -> S`");
        }
        barring(instance, need).ifPresent(limitation -> {
            throw Faults.model(limitation.reason(), limitation.wayOut());
        });
    }

    /** The final size where the infection burns out, and else the endemic infected share, among all but the immunised. */
    public static double level(ModelInstance instance) {
        SweepResult.Point end = longRun(instance).sweeper().at(instance, 0);
        boolean sized = instance.reachability().hasFinalSize();
        Optional<Grouping> groups = instance.grouping();
        if (groups.isEmpty() || instance.inputs().removal().nodes().isEmpty()) {
            return sized ? end.extras().get("size")[0] : instance.scheme().infectedTotal(end.shares());
        }
        return groups.get().people()[0]
                / instance.graph().size()
                * (sized
                        ? end.groups().sizes()[0]
                        : instance.scheme().infectedTotal(end.groups().shares()[0]));
    }

    public static CourseSolver course(ModelInstance instance) {
        require(instance, Capability.COURSE);
        return (CourseSolver) of(instance);
    }

    public static LongRunSolver longRun(ModelInstance instance) {
        require(instance, Capability.LONG_RUN);
        return (LongRunSolver) of(instance);
    }

    public static ThresholdSolver threshold(ModelInstance instance) {
        require(instance, Capability.THRESHOLD);
        return (ThresholdSolver) of(instance);
    }

    public static PeriodicSolver periodic(ModelInstance instance) {
        require(instance, Capability.PERIODIC_THRESHOLD);
        return (PeriodicSolver) of(instance);
    }

    private static Solver of(ModelInstance instance) {
        Method method = instance.method();
        if (method instanceof Method.Generated) {
            return new EquationSolver();
        }
        if (method instanceof Method.Percolation) {
            return new PercolationSolver();
        }
        if (method instanceof Method.Exact) {
            return new ExactSolver();
        }
        if (method instanceof Method.Stochastic) {
            return new StochasticSolver();
        }
        throw new IllegalStateException("no solver for " + method);
    }
}
