package org.epigraph.runtime.internal.analysis;

import org.epigraph.runtime.internal.linear.Scratch;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** The analyses of every closure that has generated equations. */
public final class EquationSolver implements Solver {
    @Override
    public CourseResult simulate(Setting setting, double[] times, boolean withReproduction) {
        return new TimeCourse(setting, times, withReproduction).run();
    }

    @Override
    public ThresholdResult threshold(Setting setting, String parameter) {
        return new Onset(setting).threshold(parameter);
    }

    @Override
    public EquilibriumResult equilibrium(Setting setting) {
        return new LongRun(setting).equilibrium();
    }

    @Override
    public FinalSizeResult finalSize(Setting setting) {
        return new LongRun(setting).finalSize();
    }

    @Override
    public BifurcationResult bifurcation(Setting setting, String parameter) {
        return Branching.of(setting, parameter);
    }

    @Override
    public Sweeping.Points sweeper() {
        Sweeping.Points alone = Solver.super.sweeper();
        Extrapolation neighbours = new Extrapolation();
        Scratch scratch = new Scratch();
        return (setting, value) -> {
            if (setting.hasFinalSize()) {
                return alone.at(setting, value);
            }
            LongRun run = new LongRun(setting);
            SweepResult.Point point = run.point(neighbours.guess(value), scratch);
            neighbours.add(value, run.state());
            return point;
        };
    }
}
