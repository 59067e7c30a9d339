package org.epigraph.runtime.internal.analysis;

import java.util.Map;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.SweepResult;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** The analyses of one kind of closure. */
public interface Solver {
    CourseResult simulate(Setting setting, double[] times, boolean withReproduction);

    default ThresholdResult threshold(Setting setting, String parameter) {
        throw noThreshold(setting);
    }

    default BifurcationResult bifurcation(Setting setting, String parameter) {
        throw noThreshold(setting);
    }

    EquilibriumResult equilibrium(Setting setting);

    FinalSizeResult finalSize(Setting setting);

    /** For one run of neighbouring points. */
    default Sweeping.Points sweeper() {
        return (setting, value) -> {
            if (setting.hasFinalSize()) {
                FinalSizeResult end = finalSize(setting);
                return new SweepResult.Point(end.shares(), Map.of("size", new double[] {end.size()}));
            }
            return new SweepResult.Point(equilibrium(setting).shares(), Map.of());
        };
    }

    /** Whether a single analysis is already cut into pieces for the farm. */
    default boolean sharesOutItsWork() {
        return false;
    }

    /** Says what the long run means here, if that needs saying. */
    default void describeLongRun(Setting setting, Details details) {}

    private static EpigraphException noThreshold(Setting setting) {
        return Faults.model(
                "a finite random process has no sharp threshold",
                "use `sweep`, or another closure than " + setting.method().name());
    }
}
