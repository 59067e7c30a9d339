package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Layer;

/** One layer for generated equations. Whatever the closure's sites do not have is null. */
sealed class ContactLayer implements Layer permits MovingLayer {
    final Links links;
    /** Where the links that are present end in each row; null if all are. */
    final int[] ends;

    private final double meanDegree;
    private final int[] degrees;
    private final DegreeDistribution distribution;
    private final Zeros zeros;
    volatile Links reversed;

    ContactLayer(
            double meanDegree, Links links, int[] ends, int[] degrees, DegreeDistribution distribution, Zeros zeros) {
        this.meanDegree = meanDegree;
        this.links = links;
        this.ends = ends;
        this.degrees = degrees;
        this.distribution = distribution;
        this.zeros = zeros;
    }

    final int end(int row) {
        return ends == null ? links.first()[row + 1] : ends[row];
    }

    @Override
    public double meanDegree() {
        return meanDegree;
    }

    @Override
    public double degree(int site) {
        return degrees == null ? links.degree(site) : degrees[site];
    }

    @Override
    public double generating(int order, double x) {
        if (distribution == null) {
            throw Faults.model("this model was generated for a degree distribution", "generate it with the graph");
        }
        return distribution.generating(order, x);
    }

    @Override
    public double sum(int i, double[] z, int at) {
        return zeros.are(z) ? 0 : links.sum(links.first()[i], end(i), z, at);
    }

    @Override
    public double chance(int i, double rate, double[] z, int at) {
        int[] source = links.source();
        double[] weight = links.weight();
        int end = end(i);
        // The chance itself is accumulated: 1 minus a product would lose all digits of a small one.
        // Alternate links go to two chances, so that neither waits for the other.
        double hit = 0;
        double other = 0;
        for (int e = links.first()[i]; e < end; e++) {
            double p = (weight == null ? rate : rate * weight[e]) * z[at + source[e]];
            double updated = p + (1 - p) * other;
            other = hit;
            hit = updated;
        }
        return hit + (1 - hit) * other;
    }

    @Override
    public double chanceSlope(int i, double rate, double[] z, int at, double[] slope, int slopeAt) {
        return derivative(i, rate, z, at, slope, slopeAt, rate, false);
    }

    @Override
    public double chanceCurvature(int i, double rate, double[] z, int at, double[] slope, int slopeAt) {
        return derivative(i, rate, z, at, slope, slopeAt, rate, true);
    }

    @Override
    public double chanceByRate(int i, double rate, double[] z, int at) {
        return derivative(i, rate, z, at, z, at, 1, false);
    }

    @Override
    public double chanceByRateTwice(int i, double rate, double[] z, int at) {
        return derivative(i, rate, z, at, z, at, 1, true);
    }

    @Override
    public double chanceSlopeByRate(int i, double rate, double[] z, int at, double[] slope, int slopeAt) {
        double escape = 1;
        double byRate = 0;
        double along = 0;
        double mixed = 0;
        for (int e = links.first()[i]; e < end(i); e++) {
            double exposure = links.weightAt(e) * z[at + links.source()[e]];
            double change = links.weightAt(e) * slope[slopeAt + links.source()[e]];
            double factor = 1 - rate * exposure;
            mixed = mixed * factor - along * exposure - byRate * rate * change + escape * change;
            along = along * factor + escape * rate * change;
            byRate = byRate * factor + escape * exposure;
            escape *= factor;
        }
        return mixed;
    }

    @Override
    public double sumTransposed(int j, double[] w, int at) {
        return (reversed == null ? reverse() : reversed).sum(j, w, at);
    }

    private synchronized Links reverse() {
        if (reversed == null) {
            reversed = (ends == null ? links : links.cut(ends)).reversed();
        }
        return reversed;
    }

    /** Each link gets the product of the factors before it and of those after it. */
    @Override
    public void chanceTransposed(double[] rates, double[] z, int at, double[] w, int wAt, double[] out) {
        Arrays.fill(out, 0);
        double[] before = new double[0];
        for (int i = 0; i < links.nodes(); i++) {
            int first = links.first()[i];
            int degree = end(i) - first;
            double rate = rates[i];
            before = before.length > degree ? before : new double[2 * degree + 1];
            before[0] = w[wAt + i] * rate;
            for (int k = 0; k < degree; k++) {
                before[k + 1] = before[k] * (1 - rate * links.weightAt(first + k) * z[at + links.source()[first + k]]);
            }
            double after = 1;
            for (int k = degree - 1; k >= 0; k--) {
                out[links.source()[first + k]] += before[k] * after * links.weightAt(first + k);
                after *= 1 - rate * links.weightAt(first + k) * z[at + links.source()[first + k]];
            }
        }
    }

    /**
     * Where rate times z changes by {@code scale} times {@code slope}. It is the product rule one factor at a time, which
     * needs no division by a factor that may be 0.
     */
    private double derivative(
            int i, double rate, double[] z, int at, double[] slope, int slopeAt, double scale, boolean twice) {
        double escape = 1;
        double first = 0;
        double second = 0;
        int end = end(i);
        for (int e = links.first()[i]; e < end; e++) {
            double factor = 1 - rate * links.weightAt(e) * z[at + links.source()[e]];
            double change = scale * links.weightAt(e) * slope[slopeAt + links.source()[e]];
            second = second * factor - 2 * first * change;
            first = first * factor + escape * change;
            escape *= factor;
        }
        return twice ? second : first;
    }
}
