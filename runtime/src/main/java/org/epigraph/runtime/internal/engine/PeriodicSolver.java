package org.epigraph.runtime.internal.engine;

import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** For {@link Capability#PERIODIC_THRESHOLD}. */
public interface PeriodicSolver extends Solver {
    /** The period may follow the parameter, so it is given as a function of the model. */
    ThresholdResult threshold(ModelInstance instance, String parameter, ToDoubleFunction<ModelInstance> period);
}
