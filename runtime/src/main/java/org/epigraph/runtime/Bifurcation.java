package org.epigraph.runtime;

import java.util.Optional;
import java.util.OptionalDouble;

/** What happens at the threshold. The branches and their special points are in {@link #toJson}. */
public interface Bifurcation extends Result {
    /** Returns the critical value; empty if there is none. */
    OptionalDouble critical();

    /** Returns "forward" or "backward"; empty where there is no threshold, or it is degenerate. */
    Optional<String> direction();

    /** Returns how fast the infected total, or the final size, leaves 0 as the parameter rises. */
    OptionalDouble slope();
}
