package org.epigraph.runtime;

import java.util.Map;
import java.util.OptionalDouble;

/** What {@code minimise} or {@code maximise} found. */
public interface Optimum extends Result {
    /** Returns the best value of each parameter; empty if nothing was found to meet the condition. */
    Map<String, Double> best();

    /** Returns the goal at those values; empty if there are none. */
    OptionalDouble value();
}
