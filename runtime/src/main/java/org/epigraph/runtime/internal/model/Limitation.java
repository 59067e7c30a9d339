package org.epigraph.runtime.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;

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

    public static Optional<Limitation> barring(Capability need, List<Limitation> limitations) {
        return limitations.stream()
                .filter(limitation -> limitation.lacks.contains(need))
                .findFirst();
    }
}
