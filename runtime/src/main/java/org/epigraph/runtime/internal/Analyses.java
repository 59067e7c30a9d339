package org.epigraph.runtime.internal;

import org.epigraph.runtime.internal.analysis.Comparing;
import org.epigraph.runtime.internal.analysis.EquationSolver;
import org.epigraph.runtime.internal.analysis.PercolationSolver;
import org.epigraph.runtime.internal.analysis.Solver;
import org.epigraph.runtime.internal.analysis.Sweeping;
import org.epigraph.runtime.internal.exact.ExactSolver;
import org.epigraph.runtime.internal.model.Analysis;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.Method;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.stochastic.StochasticSolver;

/** Hands each analysis to the solver of the model's closure. */
public final class Analyses {
    private Analyses() {}

    public static Reported run(Setting setting, Analysis analysis) {
        Workers.stopIfInterrupted();
        // Some analyses never look at the initial state or the later changes, but a fault in them is one all the same.
        setting.seeding();
        setting.stages();
        Solver solver = solverOf(setting.method());
        if (analysis instanceof Analysis.Simulate simulate) {
            double[] times = Grid.times(
                    simulate.until(), simulate.every(), setting.clock().discrete());
            return solver.simulate(setting, times, simulate.reproduction());
        }
        if (analysis instanceof Analysis.FindThreshold threshold) {
            return solver.threshold(setting, threshold.parameter());
        }
        if (analysis instanceof Analysis.FindEquilibrium) {
            return solver.equilibrium(setting);
        }
        if (analysis instanceof Analysis.FindFinalSize) {
            return solver.finalSize(setting);
        }
        if (analysis instanceof Analysis.FindBifurcation bifurcation) {
            return solver.bifurcation(setting, bifurcation.parameter());
        }
        if (analysis instanceof Analysis.SweepOver sweep) {
            return Sweeping.run(setting, sweep.parameter(), Grid.sweep(sweep.from(), sweep.to(), sweep.step()));
        }
        if (analysis instanceof Analysis.Compare compare) {
            return Comparing.run(
                    setting,
                    Grid.times(compare.until(), compare.every(), setting.clock().discrete()),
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
