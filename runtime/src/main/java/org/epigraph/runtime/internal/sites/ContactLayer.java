package org.epigraph.runtime.internal.sites;

import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Layer;

/** One layer for generated equations. Whatever the closure's sites do not have is null. */
record ContactLayer(double meanDegree, Links links, int[] degrees, DegreeDistribution distribution, Zeros zeros)
        implements Layer {
    @Override
    public double degree(int site) {
        return degrees[site];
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
