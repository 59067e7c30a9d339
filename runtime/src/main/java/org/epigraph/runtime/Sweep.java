package org.epigraph.runtime;

/** The long-run shares over the values of a parameter. */
public interface Sweep extends Result {
    /** Returns the values of the parameter. */
    double[] values();

    /** Returns the share in a compartment at each value; NaN where the model oscillates. */
    double[] fractions(String compartment);

    /** Returns the share of one group in a compartment at each value. */
    double[] fractions(String compartment, String group);
}
