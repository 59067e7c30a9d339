package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;

/**
 * Caches one spectral radius, so that a multiple of the same operator costs only two products. The first product gives
 * the factor and the second confirms it, since one alone cannot tell operators of rank one apart. A restart from the
 * old eigenvector would be unsafe: it can still be an eigenvector when another has become dominant.
 */
public final class RadiusCache {
    private double[][] probes = new double[2][0];
    private double[][] images;
    private Eigenpair known;

    public Eigenpair of(LinearOperator operator, int size) {
        if (probes[0].length != size) {
            double[] first = Vectors.pseudoRandom(size);
            probes = new double[][] {
                first, Arrays.stream(first).map(entry -> (1e3 * entry) % 1).toArray()
            };
            known = null;
        }
        double[][] current = new double[probes.length][size];
        for (int k = 0; k < probes.length; k++) {
            operator.apply(probes[k], current[k]);
        }
        double factor = known == null ? Double.NaN : Vectors.maxAbs(current[0]) / Vectors.maxAbs(images[0]);
        if (Double.isFinite(factor)
                && isMultiple(current[0], factor, images[0])
                && isMultiple(current[1], factor, images[1])) {
            return new Eigenpair(factor * known.value(), known.vector());
        }
        known = Perron.of(operator, size);
        images = current;
        return known;
    }

    private static boolean isMultiple(double[] current, double factor, double[] image) {
        return 0
                == Vectors.largest(
                        current.length,
                        i -> Math.abs(current[i] - factor * image[i]) <= 1e-13 * Math.abs(current[i]) ? 0 : 1);
    }
}
