package org.epigraph.runtime;

/** The shares over time. */
public interface Course extends Result {
    /** Returns the output times. */
    double[] times();

    /** Returns the share in a compartment at each output time. */
    double[] fractions(String compartment);

    /** Returns the total flow from one compartment to another since time 0, at each output time. */
    double[] incidence(String from, String to);

    /** Returns when the infected total is greatest. */
    double peakTime();

    /** Returns the greatest infected total. */
    double peakValue();

    /** Returns the share of one group in a compartment at each output time. */
    double[] fractions(String compartment, String group);

    /** Returns the times at which the {@code at} or {@code when} on this line fired; of several runs, their means. */
    double[] firings(int line);

    /** Returns the values of an {@code output} at each output time; of several runs, their means. */
    double[] output(String name);

    /** Returns the course in a scenario. */
    Course scenario(String name);

    /** Returns, for the course in a scenario, the model's own total of an output less this one's. */
    double averted(String output);
}
