package org.epigraph.runtime.internal.analysis.posterior;

import java.util.Arrays;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Spread;

/**
 * The mean and the quantiles of draws that come batch by batch. Between batches, neighbouring draws are merged into
 * bins that keep their mean and their weight, and are smaller in the tails: the t-digest of Dunning and Ertl (2019).
 * One draw that is not finite leaves all of it undefined.
 */
final class Quantiles {
    /** A bin spans at most one of so many equal steps in the arcsine of the rank, so there are fewer than twice as many bins. */
    private static final int STEPS = 100;

    /** About as many numbers as a summary holds. */
    static final int SIZE = 256;

    private double[] means = new double[0];
    private int[] weights = new int[0];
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
        count += sorted.length;
        double[] newMeans = new double[2 * STEPS + 1];
        int[] newWeights = new int[newMeans.length];
        int last = -1;
        int below = 0;
        double limit = 0;
        for (int bin = 0, draw = 0; below < count; ) {
            boolean isBin = draw == sorted.length || (bin < means.length && means[bin] <= sorted[draw]);
            int weight = isBin ? weights[bin] : 1;
            double value = isBin ? means[bin++] : sorted[draw++];
            if (below + weight > limit) {
                double angle = StrictMath.acos(1 - 2.0 * below / count) + Math.PI / STEPS;
                limit = count * (1 - StrictMath.cos(Math.min(Math.PI, angle))) / 2;
                newMeans[++last] = value;
            }
            newWeights[last] += weight;
            newMeans[last] += (value - newMeans[last]) * weight / newWeights[last];
            below += weight;
        }
        means = Arrays.copyOf(newMeans, last + 1);
        weights = Arrays.copyOf(newWeights, last + 1);
    }

    Spread spread() {
        return Spread.of(sum / count, this::at);
    }

    /** Linear between the middles of the bins. */
    private double at(double level) {
        double beyond = level * (count - 1) - (weights[0] - 1) / 2.0;
        for (int bin = 0; bin + 1 < means.length; bin++) {
            double gap = (weights[bin] + weights[bin + 1]) / 2.0;
            if (beyond < gap) {
                return means[bin] + (means[bin + 1] - means[bin]) * Math.max(0, beyond) / gap;
            }
            beyond -= gap;
        }
        return means[means.length - 1];
    }
}
