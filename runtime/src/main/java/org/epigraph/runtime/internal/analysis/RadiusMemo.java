package org.epigraph.runtime.internal.analysis;

import org.epigraph.runtime.internal.Workers;
import org.epigraph.runtime.internal.linear.Eigenpair;
import org.epigraph.runtime.internal.linear.LinearOperator;
import org.epigraph.runtime.internal.linear.Perron;
import org.epigraph.runtime.internal.linear.Vectors;

/**
 * Remembers one spectral radius, so that a multiple of the same operator costs a single product. Starting from the old
 * eigenvector instead would be unsafe: it can stay an eigenvector after another has overtaken it.
 */
final class RadiusMemo {
    private double[] probe = new double[0];
    private double[] image;
    private Eigenpair known;

    Eigenpair of(LinearOperator operator, int size) {
        if (probe.length != size) {
            probe = Vectors.patternless(size);
            known = null;
        }
        double[] current = new double[size];
        operator.apply(probe, current);
        double factor = known == null ? Double.NaN : Vectors.maxAbs(current) / Vectors.maxAbs(image);
        if (Double.isFinite(factor) && isMultiple(current, factor)) {
            return new Eigenpair(factor * known.value(), known.vector());
        }
        known = Perron.of(operator, size);
        image = current;
        return known;
    }

    private boolean isMultiple(double[] current, double factor) {
        return 0
                == Workers.sum(current.length, (from, to) -> {
                    for (int i = from; i < to; i++) {
                        if (!(Math.abs(current[i] - factor * image[i]) <= 1e-13 * Math.abs(current[i]))) {
                            return 1;
                        }
                    }
                    return 0;
                });
    }
}
