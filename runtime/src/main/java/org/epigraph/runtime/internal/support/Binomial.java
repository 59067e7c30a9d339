package org.epigraph.runtime.internal.support;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;

/** Exact binomial draws in a time that grows as the logarithm of the trials, by halving at an order statistic (Knuth). */
public final class Binomial {
    private static final int FEW = 32;

    private Binomial() {}

    public static int draw(int trials, double chance, SplitMix random) {
        int successes = 0;
        int left = trials;
        double p = chance;
        while (left > FEW && p > 0 && p < 1) {
            int rank = 1 + left / 2;
            double middle = new BetaDistribution(new Stream(random), rank, left + 1.0 - rank).sample();
            successes += middle < p ? rank : 0;
            left = middle < p ? left - rank : rank - 1;
            p = middle < p ? (p - middle) / (1 - middle) : p / middle;
        }
        if (p <= 0 || p >= 1) {
            return p >= 1 ? successes + left : successes;
        }
        for (int k = 0; k < left; k++) {
            successes += random.nextDouble() < p ? 1 : 0;
        }
        return successes;
    }

    /** Splits so many among outcomes with these weights, out of {@code total}; the rest take none of them. */
    public static int[] split(int trials, double[] weights, double total, SplitMix random) {
        int[] taken = new int[weights.length];
        double rest = total;
        int left = trials;
        for (int k = 0; k < weights.length && left > 0; k++) {
            if (weights[k] > 0) {
                taken[k] = draw(left, weights[k] >= rest * (1 - 1e-13) ? 1 : weights[k] / rest, random);
                left -= taken[k];
                rest -= weights[k];
            }
        }
        return taken;
    }

    /** A run's own numbers, as the library takes them. */
    private static final class Stream extends AbstractRandomGenerator {
        private final SplitMix random;

        Stream(SplitMix random) {
            this.random = random;
        }

        @Override
        public void setSeed(long seed) {
            throw new UnsupportedOperationException("a run has one seed");
        }

        @Override
        public double nextDouble() {
            return random.nextDouble();
        }
    }
}
