package org.epigraph.runtime.internal.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialTest {
    private static final int DRAWS = 20_000;

    /** The Kolmogorov distance, against a bound that a true sampler passes all but once in a million times. */
    @ParameterizedTest
    @CsvSource({"32, 0.3", "33, 0.3", "1000, 0.999", "1000000, 0.000003", "2000000000, 0.4"})
    void drawsFollowTheDistribution(int trials, double chance) {
        SplitMix random = new SplitMix(trials, 1);
        int[] draws = IntStream.range(0, DRAWS)
                .map(k -> Binomial.draw(trials, chance, random))
                .sorted()
                .toArray();
        BinomialDistribution exact = new BinomialDistribution(trials, chance);
        for (int k = 0; k < DRAWS; k += 500) {
            int value = draws[k];
            assertEquals(
                    exact.cumulativeProbability(value),
                    Arrays.stream(draws).filter(draw -> draw <= value).count() / (double) DRAWS,
                    2.7 / Math.sqrt(DRAWS));
        }
    }
}
