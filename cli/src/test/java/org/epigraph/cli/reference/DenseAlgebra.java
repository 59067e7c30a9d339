package org.epigraph.cli.reference;

import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Spectra by methods that the product does not use. */
final class DenseAlgebra {
    private DenseAlgebra() {}

    /** By differences of {@code step} times each entry's scale, taken upward so that no share turns negative. */
    static double[][] jacobian(UnaryOperator<double[]> function, double[] at, double[] scales, double step) {
        double[] base = function.apply(at);
        double[][] matrix = new double[base.length][at.length];
        for (int j = 0; j < at.length; j++) {
            double[] moved = at.clone();
            moved[j] += step * scales[j];
            double[] value = function.apply(moved);
            for (int i = 0; i < base.length && moved[j] != at[j]; i++) {
                matrix[i][j] = (value[i] - base[i]) / (moved[j] - at[j]);
            }
        }
        return matrix;
    }

    /** For a matrix with nothing negative off its diagonal: (shift - matrix) then has positive pivots. */
    static boolean isBelow(double[][] matrix, double shift) {
        int size = matrix.length;
        double[][] rest = new double[size][size];
        for (int e = 0; e < size * size; e++) {
            rest[e / size][e % size] = (e % (size + 1) == 0 ? shift : 0) - matrix[e / size][e % size];
        }
        for (int k = 0; k < size; k++) {
            if (!(rest[k][k] > 0)) {
                return false;
            }
            for (int i = k + 1; i < size; i++) {
                double factor = rest[i][k] / rest[k][k];
                for (int j = k + 1; j < size; j++) {
                    rest[i][j] -= factor * rest[k][j];
                }
            }
        }
        return true;
    }

    /** Where a test turns true for good. */
    static double bisect(DoublePredicate test, double from, double to) {
        double low = from;
        double high = to;
        for (int round = 0; round < 110; round++) {
            double middle = (low + high) / 2;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The rate at which the powers of a matrix grow, from its 2^squarings-th. */
    static double logRadius(RealMatrix matrix, int squarings) {
        RealMatrix power = matrix;
        double log = 0;
        for (int k = 1; k <= squarings; k++) {
            power = power.multiply(power);
            double norm = power.getNorm();
            power = power.scalarMultiply(1 / norm);
            log += Math.log(norm) / Math.pow(2, k);
        }
        return log;
    }

    /** The exponential of a matrix whose norm is at most 1. */
    static RealMatrix exp(RealMatrix matrix) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
        RealMatrix sum = identity;
        for (int k = 18; k > 0; k--) {
            sum = identity.add(matrix.multiply(sum).scalarMultiply(1.0 / k));
        }
        return sum;
    }
}
