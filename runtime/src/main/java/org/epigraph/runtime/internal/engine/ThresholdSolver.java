package org.epigraph.runtime.internal.engine;

import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** For {@link Capability#THRESHOLD}. */
public interface ThresholdSolver extends Solver {
    ThresholdResult threshold(ModelInstance instance, String parameter);

    BifurcationResult bifurcation(ModelInstance instance, String parameter);
}
