package org.epigraph.runtime.internal.engine;

import java.util.Map;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.SweepAnalysis;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.result.ThresholdResult;
import org.epigraph.runtime.internal.support.Faults;

/** The analyses of one kind of closure. */
public interface Solver {
    CourseResult simulate(ModelInstance instance, double[] times, boolean withReproduction);

    default ThresholdResult threshold(ModelInstance instance, String parameter) {
        throw noThreshold(instance);
    }

    default BifurcationResult bifurcation(ModelInstance instance, String parameter) {
        throw noThreshold(instance);
    }

    EquilibriumResult equilibrium(ModelInstance instance);

    FinalSizeResult finalSize(ModelInstance instance);

    /** For one run of neighbouring points. */
    default SweepAnalysis.Points sweeper() {
        return (instance, value) -> {
            if (instance.hasFinalSize()) {
                FinalSizeResult end = finalSize(instance);
                return new SweepResult.Point(end.shares(), Map.of("size", new double[] {end.size()}));
            }
            return new SweepResult.Point(equilibrium(instance).shares(), Map.of());
        };
    }

    /** Whether a single analysis is already cut into pieces for the farm. */
    default boolean sharesOutItsWork() {
        return false;
    }

    /** Says what the long run means here, if that needs saying. */
    default void describeLongRun(ModelInstance instance, Details details) {}

    private static EpigraphException noThreshold(ModelInstance instance) {
        return Faults.model(
                "a finite random process has no sharp threshold",
                "use `sweep`, or another closure than " + instance.method().name());
    }
}
