package org.epigraph.runtime;

import java.util.List;

/** The long-run shares over the values of two parameters. Each table has a row for each value of the first. */
public interface SweepMap extends Result {
    /** Returns the values of the first parameter. */
    double[] values();

    /** Returns the values of the second parameter. */
    double[] secondValues();

    /** Returns the share in a compartment at each pair of values; NaN where the model oscillates. */
    double[][] fractions(String compartment);

    /** Returns the share of one group in a compartment at each pair of values. */
    double[][] fractions(String compartment, String group);

    /** Returns the final size if the infection burns out at every pair of values, and else the infected share. */
    double[][] levels();

    /** Returns the pieces of the threshold line, each as points {first, second}; none if it is out of range or the model has none. */
    List<double[][]> threshold();
}
