package org.epigraph.runtime.internal.analysis;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.model.Setting;

/** A model as a function of one parameter, with the window of values that a bifurcation diagram shows. */
record Family(Setting setting, String parameter, double critical) {
    private static final int SAMPLES = 24;

    Setting at(double value) {
        return setting.with(parameter, value).atStart();
    }

    boolean allows(double value) {
        return setting.allows(parameter, value);
    }

    double scale() {
        return critical != 0 ? Math.abs(critical) : setting.get(parameter) != 0 ? Math.abs(setting.get(parameter)) : 1;
    }

    /** From a fiftieth to three times the critical value, with the model's own value inside, as far as is allowed. */
    double[] window() {
        double own = setting.get(parameter);
        double[] wanted = DoubleStream.of(
                        critical / 50, 3 * critical, 0.8 * own, 1.25 * own, critical == 0 ? scale() : critical)
                .sorted()
                .toArray();
        return DoubleStream.of(wanted[0], wanted[wanted.length - 1])
                .map(end -> allows(end) ? end : CriticalValue.edgeBetween(this::allows, critical, end))
                .toArray();
    }

    /** Values across the window, the critical one among them, and closer together near it. */
    double[] samples() {
        double[] window = window();
        return IntStream.rangeClosed(-SAMPLES, SAMPLES)
                .mapToDouble(k -> Math.abs(k) == SAMPLES
                        ? window[k < 0 ? 0 : 1]
                        : critical + (window[k < 0 ? 0 : 1] - critical) * k * k / SAMPLES / SAMPLES)
                .distinct()
                .toArray();
    }
}
