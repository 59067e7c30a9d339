package org.epigraph.runtime.internal.engine;

import java.util.Map;
import java.util.OptionalDouble;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.SweepResult;

/** For {@link Capability#LONG_RUN} and {@link Capability#FINAL_SIZE}. */
public interface LongRunSolver extends Solver {
    /** Gives the long-run state at one value after another. */
    @FunctionalInterface
    interface Points {
        SweepResult.Point at(ModelInstance instance, double value);
    }

    EquilibriumResult equilibrium(ModelInstance instance);

    FinalSizeResult finalSize(ModelInstance instance);

    /** For one run of neighbouring points. */
    default Points sweeper() {
        return (instance, value) -> {
            if (instance.reachability().hasFinalSize()) {
                FinalSizeResult end = finalSize(instance);
                return SweepResult.Point.of(end, end.shares(), Map.of("size", new double[] {end.size()}));
            }
            EquilibriumResult state = equilibrium(instance);
            return SweepResult.Point.of(state, state.shares(), Map.of());
        };
    }

    /** Whether a single analysis is already cut into pieces for the executor. */
    default boolean sharesOutItsWork() {
        return false;
    }

    /** Says what the long run means here, if that needs saying. */
    default void describeLongRun(ModelInstance instance, Details details) {}

    /** The derivative of the final size or the endemic share, from the equations; empty where they do not give it. */
    default OptionalDouble levelSlope(ModelInstance instance, String parameter) {
        return OptionalDouble.empty();
    }
}
