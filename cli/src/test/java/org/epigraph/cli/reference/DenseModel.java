package org.epigraph.cli.reference;

import java.util.Arrays;

/** A closure's equations written out by hand, with an entry for every compartment and nothing eliminated. */
public interface DenseModel {
    RandomScheme scheme();

    /** The model with its infections multiplied. */
    DenseModel at(double p);

    /** The rate of change; for a map, the change in one step. */
    double[] change(double[] x);

    /** The state in which each site has the shares {@code shares[site]}. */
    double[] start(double[][] shares);

    int sites();

    double[] shares(double[] x);

    /** The compartments that an entry counts: one, or the two ends of a pair. */
    int[] compartments(int entry);

    /** Whether it divides by counts, and so may have no derivative where they are 0. */
    default boolean hasQuotients() {
        return false;
    }

    default boolean discrete() {
        return false;
    }

    default boolean isInfected(int entry) {
        return Arrays.stream(compartments(entry)).anyMatch(scheme().infected()::contains);
    }

    default double infectedShare(double[] x) {
        double[] shares = shares(x);
        return scheme().infected().stream().mapToDouble(c -> shares[c]).sum();
    }
}
