package org.epigraph.runtime.internal.engine;

import java.util.Optional;
import java.util.OptionalDouble;

/** How a small infection starts. */
public interface Onset {
    /** For each node, its part in the early outbreak, and how much an infection there adds to it. */
    record Modes(double[] risk, double[] influence) {}

    OptionalDouble growthRate();

    OptionalDouble reproductionNumber();

    default Optional<Modes> modes() {
        return Optional.empty();
    }

    /** From the eigenvectors; empty where they do not give it. At a tie between eigenvalues it is that of one of them. */
    default OptionalDouble growthSlope(String parameter) {
        return OptionalDouble.empty();
    }

    default OptionalDouble reproductionSlope(String parameter) {
        return OptionalDouble.empty();
    }
}
