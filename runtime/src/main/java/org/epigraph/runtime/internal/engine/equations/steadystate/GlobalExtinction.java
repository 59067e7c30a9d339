package org.epigraph.runtime.internal.engine.equations.steadystate;

import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.graph.DegreeClasses;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.spi.Equations.Property;

/** Whether Theorem 14 of Nagy and Simon guarantees that SIS under compact pairwise dies out from every start. */
public final class GlobalExtinction {
    private GlobalExtinction() {}

    public static void report(EquationSystem system, Details details) {
        Layout layout = system.layout();
        if (!system.has(Property.UNCORRELATED_PAIRS)
                || !system.scheme().conservesPopulation()
                || !system.scheme().active().isSusceptibleInfectedCycle()) {
            return;
        }
        DegreeClasses classes = layout.siteMap().classes();
        double mean = classes.mean(classes::totalDegree);
        double square = classes.mean(k -> Math.pow(classes.totalDegree(k), 2));
        int[] linked = IntStream.range(0, classes.count())
                .filter(k -> classes.totalDegree(k) > 0)
                .toArray();
        boolean first = mean > 0 && (2 + Math.sqrt(2)) * mean <= square;
        // With degree 1 the proof needs n2 N2 >= N1, and its Lemma 12 needs a mean square of at least twice the mean.
        boolean second = linked.length == 2
                && square >= 2 * mean
                && (classes.totalDegree(linked[0]) > 1
                        || classes.totalDegree(linked[1]) * classes.share()[linked[1]] >= classes.share()[linked[0]]);
        double infection = system.scheme().transitions().stream()
                .filter(t -> !t.spontaneous())
                .mapToDouble(Transition::rate)
                .sum();
        boolean below = infection * (square - mean) < system.scheme().exitRate(1) * mean;
        details.field(
                "globalExtinction",
                Details.object("A1", first, "A2", second, "guaranteed", below && (first || second)));
        details.line(
                first || second
                        ? "by Nagy and Simon's " + (first ? "(A1)" : "(A2)") + ", "
                                + (below ? "" : "below the threshold ") + "the infection dies out from every start"
                        : "neither (A1) nor (A2) of Nagy and Simon holds, so dying out from every start is not guaranteed");
    }
}
