package org.epigraph.runtime.internal.analysis.decision;

import java.util.Comparator;
import org.epigraph.runtime.EpigraphException;

/**
 * What a search found at one set of values.
 *
 * @param cost the goal, with the sign that makes less better
 * @param shortfall how far it is from meeting the condition
 * @param fault why there is no outcome; null if there is one
 */
record Trial(
        double[] values, double cost, boolean feasible, double shortfall, double[] terms, EpigraphException fault) {
    /** The rules of Deb (2000): those that meet the condition by their cost, then the others by their shortfall. */
    static final Comparator<Trial> BEST_FIRST =
            Comparator.comparingInt(Trial::rank).thenComparingDouble(Trial::measure);

    static Trial failed(double[] values, EpigraphException fault) {
        return new Trial(values, Double.NaN, false, Double.NaN, new double[0], fault);
    }

    int rank() {
        return feasible ? 0 : fault == null ? 1 : 2;
    }

    /** Adding 0 makes the two zeros equal. */
    double measure() {
        return (feasible ? cost : shortfall) + 0.0;
    }

    boolean beats(Trial other) {
        return BEST_FIRST.compare(this, other) < 0;
    }
}
