package org.epigraph.runtime.internal.model;

import java.util.List;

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

    /** Other closures against the model's own; {@code number} is its place among the model's analyses. */
    record Compare(double until, double every, List<Method> rivals, int number) implements Analysis {}
}
