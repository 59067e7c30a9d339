package org.epigraph.runtime.internal.analysis.posterior;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well chains of one quantity agree, by the rank-normalised and split diagnostics of Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner (2021).
 *
 * @param rhat the greater of those of the draws and of their distances from the median
 * @param bulk the effective number of draws for the centre
 * @param tail the lesser of those for the 5% and 95% quantiles
 */
record Convergence(double rhat, double bulk, double tail) {
    /** Chains that are still correlated so far apart fail every test as it is. */
    private static final int LONGEST_LAG = 1000;

    /** The chains have one length. */
    static Convergence of(double[]... chains) {
        int half = chains[0].length / 2;
        double[][] halves = Stream.of(chains)
                .flatMap(chain -> Stream.of(
                        Arrays.copyOf(chain, half), Arrays.copyOfRange(chain, chain.length - half, chain.length)))
                .toArray(double[][]::new);
        double[] sorted = sorted(halves);
        double median = Quantiles.of(sorted, 0.5);
        double[][] scores = normalScores(halves);
        return new Convergence(
                Math.max(rhat(scores), rhat(normalScores(mapped(halves, value -> Math.abs(value - median))))),
                ess(scores),
                DoubleStream.of(0.05, 0.95)
                        .map(level -> Quantiles.of(sorted, level))
                        .map(end -> ess(mapped(halves, value -> value <= end ? 1 : 0)))
                        .min()
                        .orElseThrow());
    }

    /** Only a whole parameter can have all its mass at one value. Chains of any other that never leave one are stuck. */
    static Convergence ofParameter(boolean whole, double[]... chains) {
        boolean constant = Stream.of(chains).flatMapToDouble(Arrays::stream).allMatch(value -> value == chains[0][0]);
        return constant && !whole ? new Convergence(Double.POSITIVE_INFINITY, 1, 1) : of(chains);
    }

    double ess() {
        return Math.min(bulk, tail);
    }

    static double normalScore(double level) {
        return Math.sqrt(2) * Erf.erfInv(2 * level - 1);
    }

    private static double[] sorted(double[][] chains) {
        return Stream.of(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    private static double[][] mapped(double[][] chains, DoubleUnaryOperator change) {
        return Stream.of(chains)
                .map(chain -> Arrays.stream(chain).map(change).toArray())
                .toArray(double[][]::new);
    }

    /** Equal values share the mean of their ranks. */
    private static double[][] normalScores(double[][] chains) {
        double[] sorted = sorted(chains);
        double[] scores = new double[sorted.length];
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            Arrays.fill(scores, from, to, normalScore(((from + to + 1) / 2.0 - 0.375) / (sorted.length + 0.25)));
        }
        return mapped(chains, value -> scores[Arrays.binarySearch(sorted, value)]);
    }

    private static double within(double[][] chains) {
        return Stream.of(chains).mapToDouble(StatUtils::variance).average().orElseThrow();
    }

    /** An estimate of the variance that is too large while the chains are apart. */
    private static double pooled(double[][] chains) {
        return within(chains) * (1 - 1.0 / chains[0].length)
                + StatUtils.variance(
                        Stream.of(chains).mapToDouble(StatUtils::mean).toArray());
    }

    private static double rhat(double[][] chains) {
        return pooled(chains) == 0 ? 1 : Math.sqrt(pooled(chains) / within(chains));
    }

    /** The autocorrelations are summed in pairs for as long as those are positive, and made to fall (Geyer 1992). */
    private static double ess(double[][] chains) {
        int length = chains[0].length;
        double draws = (double) length * chains.length;
        double within = within(chains);
        double pooled = pooled(chains);
        if (pooled == 0) {
            return draws;
        }
        double[][] centred = Stream.of(chains)
                .map(chain -> {
                    double mean = StatUtils.mean(chain);
                    return Arrays.stream(chain).map(value -> value - mean).toArray();
                })
                .toArray(double[][]::new);
        IntToDoubleFunction correlation = lag -> {
            double sum = 0;
            for (double[] chain : centred) {
                for (int k = lag; k < length; k++) {
                    sum += chain[k] * chain[k - lag];
                }
            }
            return lag == 0 ? 1 : 1 - (within - sum / draws) / pooled;
        };
        double time = -1;
        double pair = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < Math.min(length, LONGEST_LAG) && pair > 0; lag += 2) {
            pair = Math.min(pair, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
            time += 2 * Math.max(0, pair);
        }
        return draws / Math.max(time, 1 / StrictMath.log10(draws));
    }
}
