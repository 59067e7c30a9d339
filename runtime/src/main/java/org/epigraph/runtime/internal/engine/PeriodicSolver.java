package org.epigraph.runtime.internal.engine;

import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** For {@link Capability#PERIODIC_THRESHOLD}. */
public interface PeriodicSolver extends Solver {
    ThresholdResult threshold(ModelInstance instance, String parameter, double period);
}
