package org.epigraph.runtime.internal.analysis.posterior;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.internal.result.Spread;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The running summary against all the draws, sorted. */
class QuantilesTest {
    private static double[] draws(ToDoubleFunction<Random> law) {
        Random random = new Random(3);
        return DoubleStream.generate(() -> law.applyAsDouble(random))
                .limit(50_000)
                .toArray();
    }

    private static Spread summarised(double[] draws, int batch) {
        Quantiles summary = new Quantiles();
        for (int from = 0; from < draws.length; from += batch) {
            summary.add(Arrays.stream(draws, from, Math.min(draws.length, from + batch))
                    .sorted()
                    .toArray());
        }
        return summary.spread();
    }

    private static void assertRanks(double[] draws, int batch, double spreads) {
        Spread spread = summarised(draws, batch);
        for (double level : Spread.LEVELS) {
            double quantile = spread.at(level);
            double below = Arrays.stream(draws).filter(draw -> draw <= quantile).count() / (double) draws.length;
            assertEquals(level, below, spreads * Math.sqrt(level * (1 - level)));
        }
        assertEquals(StatUtils.mean(draws), spread.mean(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 4_000, 49_999})
    void aSmoothLawErrsLessInRankThanItsDrawsDo(int batch) {
        assertRanks(draws(Random::nextGaussian), batch, 1 / Math.sqrt(50_000));
        assertRanks(draws(random -> Math.exp(3 * random.nextGaussian())), batch, 1 / Math.sqrt(50_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 4_000, 49_999})
    void besideAGapTheErrorIsWithinOneBin(int batch) {
        assertRanks(
                draws(random -> random.nextGaussian() + (random.nextDouble() < 0.37 ? 0 : 100)), batch, Math.PI / 100);
    }

    @Test
    void aValueThatManyDrawsShareIsKeptExactly() {
        Spread spread = summarised(draws(random -> random.nextDouble() < 0.6 ? 0 : 5 + random.nextInt(2)), 256);

        assertEquals(
                List.of(0.0, 0.0, 5.0, 6.0),
                Stream.of(0.025, 0.5, 0.7, 0.975).map(spread::at).toList());
    }

    @Test
    void exactQuantilesAreLinearBetweenTheDraws() {
        assertEquals(
                new Band(40, 30, 11, 86),
                Quantiles.exact(new double[] {10, 20, 30, 50, 90}).band());
    }

    @Test
    void oneUndefinedDrawLeavesNoBand() {
        double[] draws = draws(Random::nextDouble);
        draws[20_000] = Double.NaN;

        assertEquals(
                new Band(Double.NaN, Double.NaN, Double.NaN, Double.NaN),
                summarised(draws, 4_000).band());
    }
}
