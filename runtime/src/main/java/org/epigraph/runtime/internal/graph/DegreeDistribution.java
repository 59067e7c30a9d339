package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.epigraph.runtime.internal.support.Faults;

/** The degrees that occur, in rising order, and the share of nodes that has each. */
public record DegreeDistribution(int[] degree, double[] share) implements Serializable {
    public static final int MAX_DEGREE = 2_000_000;

    /** A tail is cut where it adds less than this part to the third moment, the highest that any result uses. */
    private static final double NEGLIGIBLE = 1e-16;

    /** From weights indexed by degree, which need not sum to 1. */
    public static DegreeDistribution of(double[] weights) {
        double total = Arrays.stream(weights).sum();
        int[] degree = IntStream.range(0, weights.length)
                .filter(k -> weights[k] / total > 0)
                .toArray();
        return new DegreeDistribution(
                degree,
                Arrays.stream(degree).mapToDouble(k -> weights[k] / total).toArray());
    }

    public static DegreeDistribution of(Links links) {
        double[] counts = new double
                [IntStream.range(0, links.nodes()).map(links::degree).max().orElse(0) + 1];
        for (int i = 0; i < links.nodes(); i++) {
            counts[links.degree(i)]++;
        }
        return of(counts);
    }

    public static DegreeDistribution regular(int degree) {
        return new DegreeDistribution(new int[] {degree}, new double[] {1});
    }

    public static DegreeDistribution poisson(double mean) {
        return mean == 0 ? regular(0) : cut(mean, k -> k * Math.log(mean) - mean - Gamma.logGamma(k + 1.0));
    }

    /** The variance is mean + mean² / dispersion. */
    public static DegreeDistribution negativeBinomial(double mean, double dispersion) {
        if (mean == 0) {
            return regular(0);
        }
        // By the ratio of neighbours: differences of log-gammas lose their digits at a large dispersion.
        double[] logShare = {-dispersion * Math.log1p(mean / dispersion)};
        return cut(mean, k -> {
            logShare[0] += k == 0 ? 0 : Math.log((k - 1 + dispersion) / k * mean / (mean + dispersion));
            return logShare[0];
        });
    }

    public static DegreeDistribution powerLaw(double exponent, int min, int max) {
        double[] weights = new double[max + 1];
        double likeliest = exponent >= 0 ? min : max;
        Arrays.setAll(weights, k -> k < min ? 0 : Math.pow(k / likeliest, -exponent));
        return of(weights);
    }

    /** Asks {@code logShare} for each degree in turn, from 0. */
    private static DegreeDistribution cut(double mean, IntToDoubleFunction logShare) {
        DoubleStream.Builder weights = DoubleStream.builder();
        double moment = 0;
        for (int k = 0; k <= MAX_DEGREE; k++) {
            double share = Math.exp(logShare.applyAsDouble(k));
            double term = share * k * k * k;
            moment += term;
            weights.add(k < mean && share < 1e-30 ? 0 : share);
            if (k > mean + 3 && term <= NEGLIGIBLE * moment) {
                return of(weights.build().toArray());
            }
        }
        throw Faults.limit(
                "the distribution's tail reaches past degree " + MAX_DEGREE, "lower the mean or raise the dispersion");
    }

    public double mean() {
        return generating(1, 1);
    }

    /** A derivative of the probability generating function; order 0 is the function itself. */
    public double generating(int order, double x) {
        double sum = 0;
        double power = 1;
        int exponent = 0;
        for (int i = 0; i < degree.length; i++) {
            if (degree[i] >= order) {
                int rise = degree[i] - order - exponent;
                power *= rise == 1 ? x : Math.pow(x, rise);
                exponent += rise;
                double term = share[i] * power;
                for (int m = 0; m < order; m++) {
                    term *= degree[i] - m;
                }
                sum += term;
            }
        }
        return sum;
    }
}
