package org.epigraph.runtime.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Method;

/** Why a closure lacks some capabilities, and the way out. The checker and the runtime both refuse in these words. */
public record Limitation(Set<Capability> lacks, String reason, String wayOut) {
    public static final List<Limitation> OF_PERCOLATION = List.of(new Limitation(
            Set.of(Capability.COURSE, Capability.REPRODUCTION_NUMBER, Capability.EQUATIONS),
            "percolation has no time course",
            "use `finalSize`, or the closure compactPairwise for a course with the same end"));

    public static final List<Limitation> OF_THE_PROCESS = List.of(
            new Limitation(
                    Set.of(Capability.THRESHOLD, Capability.REPRODUCTION_NUMBER),
                    "a finite random process has no sharp threshold",
                    "use `sweep` to see where outbreaks begin, or a closure such as individual"),
            new Limitation(
                    Set.of(Capability.EQUATIONS),
                    "the random process has no closed equations",
                    "use a closure such as individual"));

    public static final Limitation OF_PAIRS = new Limitation(
            Set.of(Capability.REPRODUCTION_NUMBER),
            "a pair closure has no reproduction number",
            "leave it out, or use `individual` or `degreeBased`");

    private static final Set<Capability> BEYOND_THE_COURSE =
            Set.of(Capability.LONG_RUN, Capability.FINAL_SIZE, Capability.THRESHOLD, Capability.REPRODUCTION_NUMBER);

    public static List<Limitation> ofEquations(Method.Generated equations) {
        if (equations.has(Property.VARIES_IN_TIME)) {
            return List.of(new Limitation(BEYOND_THE_COURSE, "the equations change with time", "use `simulate`"));
        }
        // One such unknown holds entries with and without the infection, and the other methods take it to hold one
        // kind.
        if (equations.variables().stream().anyMatch(variable -> variable.over() == IndexSet.NEIGHBOURHOOD)) {
            return List.of(new Limitation(
                    BEYOND_THE_COURSE, "equations over neighbourhoods give only the course", "use `simulate`"));
        }
        return equations.has(Property.NEXT_GENERATION) ? List.of() : List.of(OF_PAIRS);
    }

    public static Optional<Limitation> barring(Capability need, List<Limitation> limitations) {
        return limitations.stream()
                .filter(limitation -> limitation.lacks.contains(need))
                .findFirst();
    }
}
