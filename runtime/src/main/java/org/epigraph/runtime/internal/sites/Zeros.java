package org.epigraph.runtime.internal.sites;

/**
 * A system's one vector of zeros. A sum over neighbours recognises it by identity, and skips its pass over the links.
 */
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
