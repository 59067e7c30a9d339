package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What Fisher's information says of the parameters at one place. */
final class Identifiability {
    /**
     * A singular value below this counts as 0, once the information is scaled to a unit diagonal. Finite differences
     * leave errors of about a hundredth of this.
     */
    static final double SINGULAR = 1e-8;

    private Identifiability() {}

    /** The side on which the likelihood keeps rising to a parameter's bound, or 0. There Newton's step grows without end. */
    static int boundOf(Likelihood.Value value, int parameter) {
        double gradient = value.gradient()[parameter];
        return Math.abs(gradient) < 1e-3
                        && Math.abs(gradient) > 10 * value.information().getEntry(parameter, parameter)
                ? (int) Math.signum(gradient)
                : 0;
    }

    /** The parameters that affect the likelihood here and are not on a bound. */
    static int[] inside(Likelihood.Value value) {
        RealMatrix information = value.information();
        return IntStream.range(0, value.place().length)
                .filter(k -> boundOf(value, k) == 0 && information.getEntry(k, k) > 0)
                .toArray();
    }

    static RealMatrix scaled(RealMatrix information, int[] some) {
        RealMatrix scaled = new Array2DRowRealMatrix(some.length, some.length);
        for (int i = 0; i < some.length; i++) {
            for (int j = 0; j < some.length; j++) {
                scaled.setEntry(
                        i,
                        j,
                        information.getEntry(some[i], some[j])
                                / Math.sqrt(information.getEntry(some[i], some[i]))
                                / Math.sqrt(information.getEntry(some[j], some[j])));
            }
        }
        return scaled;
    }

    /** The parameters that can move together without any effect; those that have none at all are left out. */
    static List<Integer> confounded(Likelihood.Value value, double tolerance) {
        int[] some = inside(value);
        if (some.length < 2) {
            return List.of();
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(scaled(value.information(), some));
        return IntStream.range(0, some.length)
                .filter(i -> IntStream.range(0, some.length)
                        .anyMatch(k -> parts.getSingularValues()[k] < tolerance
                                && Math.abs(parts.getV().getEntry(i, k)) > 0.01))
                .mapToObj(i -> some[i])
                .toList();
    }

    static List<Integer> confounded(Likelihood.Value value) {
        return confounded(value, SINGULAR);
    }

    /** One parameter's column of the covariance; zeros for those that do not act. */
    private static double[] covariance(Likelihood.Value value, int parameter) {
        int[] some = inside(value);
        int own = Arrays.binarySearch(some, parameter);
        double[] column = new double[value.place().length];
        if (own >= 0) {
            RealMatrix information = value.information();
            RealMatrix inverse = MatrixUtils.inverse(scaled(information, some)
                    .add(MatrixUtils.createRealIdentityMatrix(some.length).scalarMultiply(SINGULAR)));
            IntStream.range(0, some.length)
                    .forEach(i -> column[some[i]] = inverse.getEntry(i, own)
                            / Math.sqrt(information.getEntry(some[i], some[i]))
                            / Math.sqrt(information.getEntry(parameter, parameter)));
        }
        return column;
    }

    static double standardError(Likelihood.Value value, int parameter) {
        double variance = covariance(value, parameter)[parameter];
        return variance > 0 ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
    }

    /**
     * Predicts the best values of the other parameters after a step in one, from the covariance. Those on a bound are
     * moved in to where they affect the likelihood.
     */
    static double[] alongRidge(Likelihood.Value value, int parameter, double step) {
        double[] column = covariance(value, parameter);
        double[] gradient = value.gradient();
        return IntStream.range(0, column.length)
                .mapToDouble(k -> value.place()[k]
                        + (boundOf(value, k) != 0
                                ? -boundOf(value, k) * Math.min(30, StrictMath.log(1e-2 / Math.abs(gradient[k])))
                                : column[parameter] > 0
                                        ? Math.max(-2, Math.min(2, step * column[k] / column[parameter]))
                                        : 0))
                .toArray();
    }
}
