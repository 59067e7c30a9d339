package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.ShiftedSolver;
import org.epigraph.runtime.internal.engine.equations.course.TangentCourse;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Budget;

/** The derivative of the long-run level in a parameter. */
public final class LevelSlope {
    /** The variational equations take explicit steps. Past so many, differences are the quicker way. */
    private static final int MAX_STEPS = 100_000;

    private LevelSlope() {}

    /** The model must allow values on both sides of the parameter's own. */
    public static OptionalDouble of(ModelInstance instance, String parameter) {
        double value = instance.get(parameter);
        double step = 1e-5 * (value == 0 ? 1 : Math.abs(value));
        Tangents.Direction along = new Tangents.Direction(
                instance.with(parameter, value - step), instance.with(parameter, value + step), 2 * step);
        if (!instance.reachability().hasFinalSize()) {
            return ofEquilibrium(instance, along);
        }
        Budget budget = new Budget(MAX_STEPS, "the derivative of the final size");
        try {
            return budget.spend(() -> ofFinalSize(instance, along));
        } catch (EpigraphException fault) {
            if (budget.isSpent()) {
                return OptionalDouble.empty();
            }
            throw fault;
        }
    }

    /**
     * The final states of outbreaks form a continuum, so the implicit function theorem does not apply. The derivative
     * is integrated along the course instead.
     */
    private static OptionalDouble ofFinalSize(ModelInstance instance, Tangents.Direction along) {
        Scheme scheme = instance.scheme();
        BurnOut burnOut = instance.reachability().burnOut();
        Optional<TangentCourse> course =
                instance.reachability().settles() ? TangentCourse.of(instance, List.of(along)) : Optional.empty();
        Optional<Tangents> now = course.flatMap(tangents -> tangents.at(0));
        double seeds =
                now.map(start -> scheme.infectedTotal(start.slopes().get(0)[0])).orElse(0.0);
        for (double stretch = Math.ceil(10 / scheme.slowestRate());
                now.isPresent() && stretch < 1e4 / scheme.slowestRate();
                stretch *= 2) {
            now = course.get().at(instance.reachability().lastChange() + stretch);
            if (now.filter(end -> scheme.infectedTotal(end.rows()[0]) < 1e-12).isPresent()) {
                double[] slopes = now.get().slopes().get(0)[0];
                return OptionalDouble.of(seeds
                        + IntStream.range(0, scheme.transitions().size())
                                .filter(t -> burnOut.isFirstInfection(
                                        scheme.transitions().get(t)))
                                .mapToDouble(t -> slopes[scheme.size() + t])
                                .sum());
            }
        }
        return OptionalDouble.empty();
    }

    /** f(x, p) = 0 gives J dx = -df/dp. */
    private static OptionalDouble ofEquilibrium(ModelInstance instance, Tangents.Direction along) {
        if (instance.reachability().hasTriggers() || !along.above().network().equals(instance.network())) {
            return OptionalDouble.empty();
        }
        LongRun run = new LongRun(instance);
        run.point(Optional.empty(), new Scratch());
        EquationSystem system = run.system();
        double[] state = Arrays.copyOf(run.state(), system.size());
        double[][] sides = new double[2][state.length];
        system.at(along.above().reachability().last()).change(state, sides[0]);
        system.at(along.below().reachability().last()).change(state, sides[1]);
        Vectors.combine(new double[] {1 / along.width(), -1 / along.width()}, sides, 2, sides[0]);
        ShiftedSolver solver = ShiftedSolver.forEquilibria(system, state);
        solver.linearise(state);
        return solver.solve(
                        1e-12 * system.scheme().slowestRate(),
                        sides[0],
                        system.layout().capacities(),
                        1e-10,
                        sides[1])
                ? OptionalDouble.of(system.layout().infectedShare(sides[1]))
                : OptionalDouble.empty();
    }
}
