package org.epigraph.runtime.internal.analysis.posterior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Spread;

/**
 * The mean and the quantiles of draws that come batch by batch. Between batches only some quantiles are kept, closer
 * together in the tails, and the distribution is taken to be linear between them (Chambers, James, Lambert and Vander Wiel 2006).
 * One draw that is not finite leaves all of it undefined.
 */
final class Quantiles {
    static final int KNOTS = 129;

    private static final double[] LEVELS = IntStream.range(0, KNOTS)
            .mapToDouble(k -> (1 - StrictMath.cos(Math.PI * k / (KNOTS - 1))) / 2)
            .toArray();

    private final double[] knots = new double[KNOTS];
    private double sum;
    private int count;

    /** Linear between the order statistics, as in R and NumPy. */
    static double of(double[] sorted, double level) {
        double rank = level * (sorted.length - 1);
        int below = (int) rank;
        return rank == below ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }

    /** Of draws that are all at hand. */
    static Spread exact(double[] sorted) {
        return Spread.of(sum(sorted) / sorted.length, level -> of(sorted, level));
    }

    private static double sum(double[] values) {
        return Vectors.sum(values, 0, values.length);
    }

    void add(double[] sorted) {
        sum += sum(sorted);
        if (sorted.length == 0 || !Double.isFinite(sum)) {
            return;
        }
        if (count == 0) {
            Arrays.fill(knots, sorted[0]);
        }
        // The corners of the joint distribution function, in draws: one at each knot, and a step at each new draw.
        double[] values = new double[KNOTS + 2 * sorted.length];
        double[] ranks = new double[values.length];
        for (int corner = 0, knot = 0, draw = 0; corner < values.length; ) {
            if (draw == sorted.length || (knot < KNOTS && knots[knot] <= sorted[draw])) {
                values[corner] = knots[knot];
                ranks[corner++] = count * LEVELS[knot++] + draw;
            } else {
                double earlier = count * between(knots, LEVELS, knot, sorted[draw]);
                for (int side = 0; side < 2; side++) {
                    values[corner] = sorted[draw];
                    ranks[corner++] = earlier + draw + side;
                }
                draw++;
            }
        }
        count += sorted.length;
        for (int knot = 0, corner = 0; knot < KNOTS; knot++) {
            while (corner < ranks.length && ranks[corner] <= count * LEVELS[knot]) {
                corner++;
            }
            knots[knot] = between(ranks, values, corner, count * LEVELS[knot]);
        }
    }

    /** The height at x of the line through these points, where {@code next} is the first of them beyond x. */
    private static double between(double[] xs, double[] ys, int next, double x) {
        if (next == 0 || next == xs.length) {
            return ys[Math.max(0, next - 1)];
        }
        return ys[next - 1] + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
    }

    Spread spread() {
        return Spread.of(sum / count, level -> {
            int found = Arrays.binarySearch(LEVELS, level);
            return between(LEVELS, knots, found < 0 ? -found - 1 : found + 1, level);
        });
    }
}
