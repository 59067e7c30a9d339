package org.epigraph.runtime;

/** What an epidemic leaves behind. */
public interface FinalSize extends Result {
    /** Returns the share ever infected, seeds included. */
    double size();

    /** Returns the share that ends in a compartment. */
    double fraction(String compartment);

    /** Returns the share of one group in a compartment. */
    double fraction(String compartment, String group);

    /** Returns the share of one group that was ever infected. */
    double size(String group);

    /** Returns the same in a scenario. */
    FinalSize scenario(String name);

    /** Returns, for the result in a scenario, the model's own size less this one. */
    double averted();
}
