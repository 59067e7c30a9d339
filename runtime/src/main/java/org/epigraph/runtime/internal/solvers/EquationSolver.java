package org.epigraph.runtime.internal.solvers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.engine.CourseSolver;
import org.epigraph.runtime.internal.engine.LongRunSolver;
import org.epigraph.runtime.internal.engine.Onset;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.engine.PeriodicSolver;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.engine.ThresholdSolver;
import org.epigraph.runtime.internal.engine.equations.bifurcation.BifurcationDiagram;
import org.epigraph.runtime.internal.engine.equations.course.CourseReader;
import org.epigraph.runtime.internal.engine.equations.course.TangentCourse;
import org.epigraph.runtime.internal.engine.equations.course.TimeCourse;
import org.epigraph.runtime.internal.engine.equations.steadystate.LevelSlope;
import org.epigraph.runtime.internal.engine.equations.steadystate.LongRun;
import org.epigraph.runtime.internal.engine.equations.threshold.EquationOnset;
import org.epigraph.runtime.internal.engine.equations.threshold.PeriodicThreshold;
import org.epigraph.runtime.internal.engine.equations.threshold.ThresholdSearch;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.nonlinear.Extrapolation;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.spi.Method;

/** The analyses of every closure that has generated equations. */
public final class EquationSolver implements CourseSolver, LongRunSolver, ThresholdSolver, PeriodicSolver {
    @Override
    public List<Limitation> limitations(ModelInstance instance) {
        return Limitation.ofEquations((Method.Generated) instance.method());
    }

    @Override
    public CourseResult simulate(ModelInstance instance, double[] times, boolean withReproduction) {
        return new TimeCourse(instance, times, withReproduction).run();
    }

    @Override
    public Readings readings(ModelInstance instance, double[] times, int run) {
        return CourseReader.read(instance, times);
    }

    @Override
    public Readings readings(ModelInstance instance, double[] times, int run, PeakWatch peak) {
        return TimeCourse.read(instance, times, peak);
    }

    @Override
    public ThresholdResult threshold(ModelInstance instance, String parameter) {
        return new ThresholdSearch(instance).threshold(parameter);
    }

    @Override
    public ThresholdResult threshold(ModelInstance instance, String parameter, ToDoubleFunction<ModelInstance> period) {
        return PeriodicThreshold.of(instance, parameter, period);
    }

    @Override
    public EquilibriumResult equilibrium(ModelInstance instance) {
        return new LongRun(instance).equilibrium();
    }

    @Override
    public FinalSizeResult finalSize(ModelInstance instance) {
        return new LongRun(instance).finalSize();
    }

    @Override
    public BifurcationResult bifurcation(ModelInstance instance, String parameter) {
        return BifurcationDiagram.of(instance, parameter);
    }

    @Override
    public Points sweeper() {
        Points alone = LongRunSolver.super.sweeper();
        Extrapolation neighbours = new Extrapolation();
        Scratch scratch = new Scratch();
        return (instance, value) -> {
            if (instance.reachability().hasFinalSize()) {
                return alone.at(instance, value);
            }
            LongRun run = new LongRun(instance);
            SweepResult.Point point = run.point(neighbours.guess(value), scratch);
            neighbours.add(value, run.state());
            return point;
        };
    }

    @Override
    public Onset onset(ModelInstance instance) {
        return new EquationOnset(instance);
    }

    @Override
    public OptionalDouble levelSlope(ModelInstance instance, String parameter) {
        return LevelSlope.of(instance, parameter);
    }

    @Override
    public Optional<Tangents> tangents(ModelInstance instance, List<Tangents.Direction> directions, double[] times) {
        return TangentCourse.of(instance, directions).flatMap(course -> course.at(times));
    }
}
