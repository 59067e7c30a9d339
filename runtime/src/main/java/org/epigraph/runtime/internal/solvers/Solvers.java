package org.epigraph.runtime.internal.solvers;

import org.epigraph.runtime.internal.engine.CourseSolver;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.engine.Solver;
import org.epigraph.runtime.internal.engine.ThresholdSolver;
import org.epigraph.runtime.internal.engine.exact.ExactSolver;
import org.epigraph.runtime.internal.engine.percolation.PercolationSolver;
import org.epigraph.runtime.internal.engine.stochastic.StochasticSolver;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Method;

/** Finds the engine of a model's closure. Analyses ask here for a capability, and so never learn which closure it is. */
public final class Solvers {
    private Solvers() {}

    /** Throws, with the reason, if the model's closure lacks it. */
    public static void require(ModelInstance instance, Capability need) {
        Limitation.barring(need, of(instance).limitations(instance)).ifPresent(limitation -> {
            throw Faults.model(limitation.reason(), limitation.wayOut());
        });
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
