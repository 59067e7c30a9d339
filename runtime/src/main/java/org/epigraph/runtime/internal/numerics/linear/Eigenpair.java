package org.epigraph.runtime.internal.numerics.linear;

/** A real eigenvalue and its vector, scaled so that the entry of largest size is 1. */
public record Eigenpair(double value, double[] vector) {
    /** Takes over the array and rescales it. */
    public static Eigenpair of(double value, double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.abs(entry) > Math.abs(largest) ? entry : largest;
        }
        if (largest != 0) {
            Vectors.scale(1 / largest, vector, vector);
        }
        return new Eigenpair(value, vector);
    }
}
