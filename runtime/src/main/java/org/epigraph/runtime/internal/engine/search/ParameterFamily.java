package org.epigraph.runtime.internal.engine.search;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.model.ModelInstance;

/** A model as a function of one parameter, with the window of values that a bifurcation diagram shows. */
public record ParameterFamily(ModelInstance instance, String parameter, double critical) {
    private static final int SAMPLES = 24;

    public ModelInstance at(double value) {
        return instance.with(parameter, value).atStart();
    }

    public boolean allows(double value) {
        return AllowedValues.contain(instance, parameter, value, AllowedValues::requireSoundOnset);
    }

    public double scale() {
        return critical != 0
                ? Math.abs(critical)
                : instance.get(parameter) != 0 ? Math.abs(instance.get(parameter)) : 1;
    }

    /** From a fiftieth to three times the critical value, with the model's own value inside, as far as is allowed. */
    public double[] window() {
        double own = instance.get(parameter);
        double[] wanted = DoubleStream.of(
                        critical / 50, 3 * critical, 0.8 * own, 1.25 * own, critical == 0 ? scale() : critical)
                .sorted()
                .toArray();
        return DoubleStream.of(wanted[0], wanted[wanted.length - 1])
                .map(end -> allows(end) ? end : CriticalValue.edgeBetween(this::allows, critical, end))
                .toArray();
    }

    /** Values across the window, the critical one among them, and closer together near it. */
    public double[] samples() {
        double[] window = window();
        return IntStream.rangeClosed(-SAMPLES, SAMPLES)
                .mapToDouble(k -> Math.abs(k) == SAMPLES
                        ? window[k < 0 ? 0 : 1]
                        : critical + (window[k < 0 ? 0 : 1] - critical) * k * k / SAMPLES / SAMPLES)
                .distinct()
                .toArray();
    }
}
