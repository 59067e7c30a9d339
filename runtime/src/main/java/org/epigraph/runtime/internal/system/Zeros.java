package org.epigraph.runtime.internal.system;

/** A system's one vector of zeros. Sums over neighbours know it, and so skip their pass over the links. */
final class Zeros {
    private double[] vector;

    double[] of(int size) {
        if (vector == null) {
            vector = new double[size];
        }
        return vector;
    }

    boolean are(double[] other) {
        return other == vector;
    }
}
