package org.epigraph.runtime.internal.engine;

import java.util.OptionalDouble;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.BifurcationResult;
import org.epigraph.runtime.internal.result.ThresholdResult;

/** For {@link Capability#THRESHOLD}. */
public interface ThresholdSolver extends Solver {
    ThresholdResult threshold(ModelInstance instance, String parameter);

    BifurcationResult bifurcation(ModelInstance instance, String parameter);

    default Onset onset(ModelInstance instance) {
        record Known(OptionalDouble growthRate, OptionalDouble reproductionNumber) implements Onset {}
        ThresholdResult result = threshold(instance, instance.parameterNames().get(0));
        return new Known(result.growthRate(), result.reproductionNumber());
    }
}
