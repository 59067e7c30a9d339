package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.Tangents;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Budget;

/**
 * The courses of one fit at the times of its data, and at those at which their intervals begin. A search may try rates that are millions of times those of the
 * model, so the work on each course is bounded by a multiple of that on the model's own.
 *
 * @param usual the integrator's steps in a course at the model's own values
 */
record Courses(double[] times, long usual) {
    static Courses of(ModelInstance instance, double[] times) {
        Budget counter = new Budget(Long.MAX_VALUE, "the course");
        within(counter, () -> Solvers.course(instance).readings(instance, times, 0));
        return new Courses(times, counter.used() + times.length);
    }

    /** Runs as a job of its own, so that one course does not count as the whole of the progress. */
    private static <T> T within(Budget budget, Supplier<T> work) {
        return Execution.current().job().call(() -> budget.spend(work));
    }

    double[][] rows(ModelInstance model) {
        return within(
                new Budget(50_000 + 100 * usual, "a course of the fit"),
                () -> Solvers.course(model).readings(model, times, 0).rows());
    }

    /** From the variational equations. Empty where those do not apply, or are too stiff for their explicit steps. */
    Optional<Tangents> tangents(ModelInstance model, List<Tangents.Direction> directions) {
        Budget budget = new Budget(3_000 + 10 * usual, "the variational equations");
        try {
            return within(budget, () -> Solvers.course(model).tangents(model, directions, times));
        } catch (EpigraphException fault) {
            if (budget.isSpent()) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    Tangents differences(ModelInstance model, List<Tangents.Direction> directions) {
        return new Tangents(
                rows(model), directions.stream().map(this::difference).toList());
    }

    private double[][] difference(Tangents.Direction along) {
        double[][] above = rows(along.above());
        double[][] below = rows(along.below());
        IntStream.range(0, above.length)
                .forEach(row -> Arrays.setAll(above[row], k -> (above[row][k] - below[row][k]) / along.width()));
        return above;
    }
}
