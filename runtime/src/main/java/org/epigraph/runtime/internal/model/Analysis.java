package org.epigraph.runtime.internal.model;

/** One analysis that a model asks for. */
public sealed interface Analysis {
    /** The course over time. */
    record Simulate(double until, double every, boolean reproduction) implements Analysis {}

    /** Where the infection starts to grow. */
    record FindThreshold(String parameter) implements Analysis {}

    /** Where the model ends up. */
    record FindEquilibrium() implements Analysis {}

    /** How many are ever infected. */
    record FindFinalSize() implements Analysis {}

    /** The branches around the threshold. */
    record FindBifurcation(String parameter) implements Analysis {}

    /** The long run over a parameter. */
    record SweepOver(String parameter, double from, double to, double step) implements Analysis {}
}
