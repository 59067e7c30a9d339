package org.epigraph.runtime.internal.engine.search;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.BifurcationResult.Branch;
import org.epigraph.runtime.internal.result.BifurcationResult.Point;
import org.epigraph.runtime.internal.result.FinalSizeResult;

/** The branches of a bifurcation diagram that need no continuation. */
public final class Branches {
    private Branches() {}

    public static Branch healthy(
            ParameterFamily family, Predicate<ModelInstance> grows, DoubleFunction<double[]> shares) {
        return new Branch(
                "diseaseFree",
                Arrays.stream(family.samples())
                        .mapToObj(value -> new Point(
                                value,
                                0,
                                shares.apply(value),
                                value == family.critical() || !grows.test(family.at(value))))
                        .toList());
    }

    /** The final size of a vanishing seed, wherever it grows. */
    public static Branch outbreaks(
            ParameterFamily family,
            Function<ModelInstance, FinalSizeResult> finalSize,
            Predicate<ModelInstance> grows) {
        return new Branch(
                "outbreak",
                Arrays.stream(family.samples())
                        .filter(value -> value == family.critical() || grows.test(family.at(value)))
                        .mapToObj(value -> {
                            FinalSizeResult end =
                                    finalSize.apply(family.at(value).withoutSeeds());
                            return new Point(value, end.size(), end.shares(), true);
                        })
                        .toList());
    }
}
