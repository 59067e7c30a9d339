package org.epigraph.runtime.internal.analysis;

import org.epigraph.runtime.internal.engine.Solver;
import org.epigraph.runtime.internal.engine.exact.ExactSolver;
import org.epigraph.runtime.internal.engine.percolation.PercolationSolver;
import org.epigraph.runtime.internal.engine.stochastic.StochasticSolver;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.Analysis;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.Method;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;

/** Hands each analysis to the solver of the model's closure. */
public final class Analyses {
    private Analyses() {}

    public static Reported run(ModelInstance instance, Analysis analysis, Execution execution) {
        return execution.call(() -> run(instance, analysis));
    }

    private static Reported run(ModelInstance instance, Analysis analysis) {
        Execution.stopIfCancelled();
        // Some analyses never look at the initial state or the later changes, but a fault in them is one all the same.
        instance.seeding();
        instance.stages();
        Solver solver = solverOf(instance.method());
        if (analysis instanceof Analysis.Simulate simulate) {
            double[] times = Grid.times(
                    simulate.until(), simulate.every(), instance.clock().discrete());
            return solver.simulate(instance, times, simulate.reproduction());
        }
        if (analysis instanceof Analysis.FindThreshold threshold) {
            return solver.threshold(instance, threshold.parameter());
        }
        if (analysis instanceof Analysis.FindEquilibrium) {
            return solver.equilibrium(instance);
        }
        if (analysis instanceof Analysis.FindFinalSize) {
            return solver.finalSize(instance);
        }
        if (analysis instanceof Analysis.FindBifurcation bifurcation) {
            return solver.bifurcation(instance, bifurcation.parameter());
        }
        if (analysis instanceof Analysis.SweepOver sweep) {
            return SweepAnalysis.run(instance, sweep.parameter(), Grid.sweep(sweep.from(), sweep.to(), sweep.step()));
        }
        if (analysis instanceof Analysis.Compare compare) {
            return CompareAnalysis.run(
                    instance,
                    Grid.times(
                            compare.until(), compare.every(), instance.clock().discrete()),
                    compare);
        }
        throw new IllegalStateException("no solver for " + analysis);
    }

    public static Solver solverOf(Method method) {
        if (method instanceof Method.Equations) {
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
