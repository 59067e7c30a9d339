package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Layer;

/** One layer for generated equations. Whatever the closure's sites do not have is null. */
record ContactLayer(
        double meanDegree,
        Links links,
        int[] degrees,
        DegreeDistribution distribution,
        Zeros zeros,
        AtomicReference<Links> reversed)
        implements Layer {
    ContactLayer(double meanDegree, Links links, int[] degrees, DegreeDistribution distribution, Zeros zeros) {
        this(meanDegree, links, degrees, distribution, zeros, new AtomicReference<>());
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
        return zeros.are(z) ? 0 : links.sum(i, z, at);
    }

    @Override
    public double chance(int i, double rate, double[] z, int at) {
        int[] source = links.source();
        double[] weight = links.weight();
        int end = links.first()[i + 1];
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
        return chanceDerivative(i, rate, z, at, slope, slopeAt, false);
    }

    @Override
    public double chanceCurvature(int i, double rate, double[] z, int at, double[] slope, int slopeAt) {
        return chanceDerivative(i, rate, z, at, slope, slopeAt, true);
    }

    @Override
    public double chanceByRate(int i, double rate, double[] z, int at) {
        double escape = 1;
        double slope = 0;
        for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
            double exposure = links.weightAt(e) * z[at + links.source()[e]];
            slope = slope * (1 - rate * exposure) + escape * exposure;
            escape *= 1 - rate * exposure;
        }
        return slope;
    }

    @Override
    public double sumTransposed(int j, double[] w, int at) {
        if (reversed.get() == null) {
            synchronized (reversed) {
                reversed.updateAndGet(known -> known == null ? links.reversed() : known);
            }
        }
        return reversed.get().sum(j, w, at);
    }

    /** Each link gets the product of the factors before it and of those after it. */
    @Override
    public void chanceTransposed(double[] rates, double[] z, int at, double[] w, int wAt, double[] out) {
        Arrays.fill(out, 0);
        double[] before = new double[0];
        for (int i = 0; i < links.nodes(); i++) {
            int first = links.first()[i];
            double rate = rates[i];
            before = before.length > links.degree(i) ? before : new double[2 * links.degree(i) + 1];
            before[0] = w[wAt + i] * rate;
            for (int k = 0; k < links.degree(i); k++) {
                before[k + 1] = before[k] * (1 - rate * links.weightAt(first + k) * z[at + links.source()[first + k]]);
            }
            double after = 1;
            for (int k = links.degree(i) - 1; k >= 0; k--) {
                out[links.source()[first + k]] += before[k] * after * links.weightAt(first + k);
                after *= 1 - rate * links.weightAt(first + k) * z[at + links.source()[first + k]];
            }
        }
    }

    /** The product rule one factor at a time, which needs no division by a factor that may be 0. */
    private double chanceDerivative(
            int i, double rate, double[] z, int at, double[] slope, int slopeAt, boolean twice) {
        double escape = 1;
        double first = 0;
        double second = 0;
        for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
            double scale = rate * links.weightAt(e);
            double factor = 1 - scale * z[at + links.source()[e]];
            double change = scale * slope[slopeAt + links.source()[e]];
            second = second * factor - 2 * first * change;
            first = first * factor + escape * change;
            escape *= factor;
        }
        return twice ? second : first;
    }
}
