package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The inverse of the observed information at a maximum, on the parameters' own scales. The gradient is differenced along
 * the directions that whiten Fisher's information, so that each step is short beside the width of a ridge.
 */
final class Covariance {
    /** In standard errors; and the most on the search scale. */
    private static final double STEP = 3e-3;

    private Covariance() {}

    static double[][] unknown(int size) {
        return Stream.generate(() -> Vectors.filled(size, Double.NaN))
                .limit(size)
                .toArray(double[][]::new);
    }

    /** NaN for a parameter that is confounded, on a bound or without effect, and for all unless the maximum is a smooth one. */
    static double[][] at(Likelihood likelihood, Likelihood.Value top, List<Integer> confounded) {
        double[][] covariance = unknown(top.place().length);
        int[] inside = Identifiability.inside(top);
        int[] known = Arrays.stream(inside).filter(k -> !confounded.contains(k)).toArray();
        if (known.length == 0) {
            return covariance;
        }
        RealMatrix directions = whitening(top, inside);
        try {
            RealMatrix inverse = new CholeskyDecomposition(information(likelihood, top, directions))
                    .getSolver()
                    .getInverse();
            RealMatrix onScale = directions.transpose().multiply(inverse).multiply(directions);
            IntToDoubleFunction slope = k -> likelihood.scales.get(k).slope(top.place()[k]);
            for (int i : known) {
                for (int j : known) {
                    covariance[i][j] = onScale.getEntry(Math.min(i, j), Math.max(i, j))
                            * (slope.applyAsDouble(i) * slope.applyAsDouble(j));
                }
            }
            return covariance;
        } catch (EpigraphException | NonPositiveDefiniteMatrixException notSmooth) {
            return covariance;
        }
    }

    /** A row for each direction in which the data say something, one standard error long. */
    private static RealMatrix whitening(Likelihood.Value top, int[] inside) {
        RealMatrix fisher = top.information();
        SingularValueDecomposition parts = new SingularValueDecomposition(Identifiability.scaled(fisher, inside));
        double[] values = parts.getSingularValues();
        int rank = (int) Arrays.stream(values)
                .filter(value -> value >= Identifiability.SINGULAR)
                .count();
        RealMatrix directions = new Array2DRowRealMatrix(rank, top.place().length);
        for (int d = 0; d < rank; d++) {
            for (int i = 0; i < inside.length; i++) {
                directions.setEntry(
                        d,
                        inside[i],
                        parts.getV().getEntry(i, d) / Math.sqrt(values[d] * fisher.getEntry(inside[i], inside[i])));
            }
        }
        return directions;
    }

    /** Along these directions. A corner, where the curvature differs from one side to the other, leaves a matrix that is not positive definite. */
    private static RealMatrix information(Likelihood likelihood, Likelihood.Value top, RealMatrix directions) {
        int rank = directions.getRowDimension();
        RealMatrix information = new Array2DRowRealMatrix(rank, rank);
        double[] here = directions.operate(top.gradient());
        for (int d = 0; d < rank; d++) {
            double[] direction = directions.getRow(d);
            double step = STEP / Math.max(1, Vectors.maxAbs(direction));
            DoubleFunction<double[]> gradient = along -> {
                double[] place = top.place().clone();
                Vectors.addScaled(place, along, direction);
                return directions.operate(likelihood.at(place).gradient());
            };
            double[] below = gradient.apply(-step);
            double[] above = gradient.apply(step);
            double fall = below[d] - above[d];
            if (likelihood.hasJumps()
                    && !(Math.abs(below[d] + above[d] - 2 * here[d]) < 0.2 * fall && fall < 200 * step)) {
                return new Array2DRowRealMatrix(rank, rank);
            }
            for (int e = 0; e < rank; e++) {
                information.setEntry(d, e, (below[e] - above[e]) / (2 * step));
            }
        }
        return information.add(information.transpose()).scalarMultiply(0.5);
    }
}
