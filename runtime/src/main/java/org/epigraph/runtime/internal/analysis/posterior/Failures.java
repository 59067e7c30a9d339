package org.epigraph.runtime.internal.analysis.posterior;

import java.io.Serializable;
import java.util.Map;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * How often the model could not be run.
 *
 * @param first the values and the fault of the first time
 */
record Failures(int count, String first) implements Serializable {
    static final Failures NONE = new Failures(0, "");

    static Failures of(Map<String, Double> values, String fault) {
        return new Failures(1, "at " + Numbers.named(values, 5) + ", " + fault);
    }

    Failures plus(Failures later) {
        return new Failures(count + later.count, count > 0 ? first : later.first);
    }
}
