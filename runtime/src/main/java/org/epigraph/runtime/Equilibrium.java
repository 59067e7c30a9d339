package org.epigraph.runtime;

import java.util.Optional;

/** The state that the model reaches. */
public interface Equilibrium extends Result {
    /** Returns the share in a compartment. */
    double fraction(String compartment);

    /** Returns whether no small disturbance grows; empty where that is not known or has no meaning. */
    Optional<Boolean> stable();

    /** Returns the share of one group in a compartment. */
    double fraction(String compartment, String group);

    /** Returns the same in a scenario. */
    Equilibrium scenario(String name);
}
