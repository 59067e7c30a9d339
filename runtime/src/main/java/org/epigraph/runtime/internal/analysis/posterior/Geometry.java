package org.epigraph.runtime.internal.analysis.posterior;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * The normal approximation to the posterior around one place. Its precision is Fisher's information plus that of the
 * priors, and is held by its axes, in units of the priors' spreads.
 *
 * <p>A proposal is where the Langevin diffusion of that normal law would be after a time. Across a narrow ridge it
 * then draws afresh around Newton's step, and along the ridge it goes only as far as the time allows.
 *
 * @param axes a unit vector for each precision
 * @param newton the step to the mean along each axis
 */
record Geometry(double[] place, double log, double[] spreads, double[][] axes, double[] precisions, double[] newton) {
    /** Empty unless all is finite. */
    static Optional<Geometry> of(
            double[] place, double log, double[] gradient, RealMatrix information, double[] spreads) {
        int size = place.length;
        if (!Double.isFinite(log + Vectors.norm(gradient)) || !(information.getNorm() < 1e100)) {
            return Optional.empty();
        }
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                precision.addToEntry(i, j, information.getEntry(i, j) * (spreads[i] * spreads[j]));
            }
        }
        EigenDecomposition parts = new EigenDecomposition(precision);
        double[][] axes = parts.getVT().getData();
        double[] precisions = new double[size];
        double[] newton = new double[size];
        for (int a = 0; a < size; a++) {
            precisions[a] = Math.max(1, parts.getRealEigenvalue(a));
            for (int k = 0; k < size; k++) {
                newton[a] += axes[a][k] * spreads[k] * gradient[k] / precisions[a];
            }
        }
        return Optional.of(new Geometry(place, log, spreads, axes, precisions, newton));
    }

    private double drift(int axis, double time) {
        return -StrictMath.expm1(-time * precisions[axis]) * newton[axis];
    }

    private double deviation(int axis, double time) {
        return Math.sqrt(-StrictMath.expm1(-2 * time * precisions[axis]) / precisions[axis]);
    }

    private double[] moved(IntToDoubleFunction alongAxis) {
        double[] moved = place.clone();
        for (int a = 0; a < axes.length; a++) {
            double length = alongAxis.applyAsDouble(a);
            for (int k = 0; k < moved.length; k++) {
                moved[k] += length * axes[a][k] * spreads[k];
            }
        }
        return moved;
    }

    /** The mean of a proposal: Newton's step, damped the more the shorter the time. */
    double[] uphill(double time) {
        return moved(axis -> drift(axis, time));
    }

    double[] propose(double time, SplitMix random) {
        return moved(axis -> drift(axis, time) + deviation(axis, time) * random.nextNormal());
    }

    /** The density of {@link #propose}, up to a constant. */
    double logProposal(double[] to, double time) {
        double sum = 0;
        for (int a = 0; a < axes.length; a++) {
            double length = -drift(a, time);
            for (int k = 0; k < to.length; k++) {
                length += axes[a][k] * (to[k] - place[k]) / spreads[k];
            }
            double deviation = deviation(a, time);
            sum -= length * length / (2 * deviation * deviation) + StrictMath.log(deviation);
        }
        return sum;
    }

    /** Whether the mean is no further off, in standard deviations, than from most draws of the normal law. */
    boolean isTypical() {
        double squares = IntStream.range(0, newton.length)
                .mapToDouble(a -> newton[a] * newton[a] * precisions[a])
                .sum();
        return squares < newton.length + 3 * Math.sqrt(2.0 * newton.length);
    }

    /** Against that of the priors. */
    double logVolume() {
        return -Arrays.stream(precisions).map(StrictMath::log).sum() / 2;
    }
}
