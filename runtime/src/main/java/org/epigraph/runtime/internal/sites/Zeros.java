package org.epigraph.runtime.internal.sites;

/** A system's one vector of zeros. Sums over neighbours know it, and so skip their pass over the links. */
public final class Zeros {
    private double[] vector;

    public double[] of(int size) {
        if (vector == null) {
            vector = new double[size];
        }
        return vector;
    }

    boolean are(double[] other) {
        return other == vector;
    }
}
