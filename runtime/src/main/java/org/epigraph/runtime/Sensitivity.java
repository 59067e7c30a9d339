package org.epigraph.runtime;

import java.util.OptionalDouble;

/** How the outcomes {@code "R0"}, {@code "growthRate"} and {@code "level"} change with some parameters. */
public interface Sensitivity extends Result {
    /** Returns a derivative; empty where there is none, and the notes then say why. */
    OptionalDouble derivative(String outcome, String parameter);

    /** Returns the relative change of the outcome for a relative change of the parameter; empty also where the outcome is 0. */
    OptionalDouble elasticity(String outcome, String parameter);
}
