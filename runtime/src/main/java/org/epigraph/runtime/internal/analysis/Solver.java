package org.epigraph.runtime.internal.analysis;

import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.EquilibriumResult;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** The analyses of one kind of closure. */
public interface Solver {
    CourseResult simulate(Setting setting, double[] times, boolean withReproduction);

    ThresholdResult threshold(Setting setting, String parameter);

    EquilibriumResult equilibrium(Setting setting);

    FinalSizeResult finalSize(Setting setting);
}
