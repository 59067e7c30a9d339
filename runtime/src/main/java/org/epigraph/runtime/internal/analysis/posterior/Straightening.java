package org.epigraph.runtime.internal.analysis.posterior;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Compartments;

/**
 * Coordinates in which the warm-up's draws are roughly standard normal, so that a curved ridge is a round cloud. Each
 * parameter is taken less its regression on the coordinates before it, and divided by the spread that is left. Such a
 * triangular map has a constant Jacobian (Parno and Marzouk 2018).
 *
 * @param coefficients for each parameter, those of the first so many {@link #terms}
 */
record Straightening(double[][] coefficients, double[] spreads) implements Serializable {
    /** A curve is kept only if it leaves at most this part of a straight line's variance, in chains that it was not fitted to. */
    private static final double WORTH = 0.8;

    /** From places by chain and draw. Empty if the chains have not yet moved in every direction. */
    static Optional<Straightening> of(List<double[][]> chains) {
        double[][] places = chains.stream().flatMap(Stream::of).toArray(double[][]::new);
        int count = places.length;
        int size = places[0].length;
        Straightening map = new Straightening(new double[size][], new double[size]);
        double[][] scores = new double[count][size];
        for (int k = 0; k < size; k++) {
            int parameter = k;
            Regression data = new Regression(
                    Stream.of(scores).map(score -> terms(score, parameter)).toArray(double[][]::new),
                    Compartments.column(places, k));
            int curved = data.terms[0].length;
            double[] fitted = data.fit(data.heldOut(curved) < WORTH * data.heldOut(1 + k) ? curved : 1 + k, 0, count);
            double spread = Math.sqrt(data.squares(fitted, 0, count) / count);
            if (!(spread > 1e-9 * Vectors.maxAbs(data.values))) {
                return Optional.empty();
            }
            map.coefficients[k] = fitted;
            map.spreads[k] = spread;
            IntStream.range(0, count).forEach(row -> scores[row][parameter] = data.residual(fitted, row) / spread);
        }
        return Optional.of(map);
    }

    /** 1, the first so many coordinates, their products in pairs, and their cubes. */
    private static double[] terms(double[] scores, int count) {
        double[] terms = new double[1 + 2 * count + count * (count + 1) / 2];
        terms[0] = 1;
        int next = 1 + count;
        for (int i = 0; i < count; i++) {
            terms[1 + i] = scores[i];
            terms[next++] = scores[i] * scores[i] * scores[i];
            for (int j = 0; j <= i; j++) {
                terms[next++] = scores[i] * scores[j];
            }
        }
        return terms;
    }

    private double expected(int parameter, double[] scores) {
        return Vectors.dot(coefficients[parameter], terms(scores, parameter), 0, coefficients[parameter].length);
    }

    double[] scores(double[] place) {
        double[] scores = new double[place.length];
        for (int k = 0; k < place.length; k++) {
            scores[k] = (place[k] - expected(k, scores)) / spreads[k];
        }
        return scores;
    }

    double[] place(double[] scores) {
        double[] place = new double[scores.length];
        Arrays.setAll(place, k -> expected(k, scores) + spreads[k] * scores[k]);
        return place;
    }

    /** Least squares on the first so many terms, over a range of the rows. */
    private record Regression(double[][] terms, double[] values) {
        double[] fit(int width, int from, int to) {
            double[][] products = new double[width][width];
            double[] moments = new double[width];
            for (int row = from; row < to; row++) {
                for (int i = 0; i < width; i++) {
                    moments[i] += terms[row][i] * values[row];
                    for (int j = 0; j < width; j++) {
                        products[i][j] += terms[row][i] * terms[row][j];
                    }
                }
            }
            // Chains that have seldom moved leave the matrix singular.
            IntStream.range(1, width).forEach(i -> products[i][i] += 1e-9 * (1 + products[i][i]));
            return new CholeskyDecomposition(new Array2DRowRealMatrix(products, false), 1, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(moments, false))
                    .toArray();
        }

        double residual(double[] coefficients, int row) {
            return values[row] - Vectors.dot(coefficients, terms[row], 0, coefficients.length);
        }

        double squares(double[] coefficients, int from, int to) {
            return IntStream.range(from, to)
                    .mapToDouble(row -> residual(coefficients, row))
                    .map(miss -> miss * miss)
                    .sum();
        }

        /** The squares that each half of the rows leaves under the fit to the other. */
        double heldOut(int width) {
            int half = values.length / 2;
            return squares(fit(width, 0, half), half, values.length)
                    + squares(fit(width, half, values.length), 0, half);
        }
    }
}
