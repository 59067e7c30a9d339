package org.epigraph.runtime.internal.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The draws against the library's distribution functions, by the bound of Kolmogorov and Smirnov at 0.1%. */
class SplitMixTest {
    private static final int DRAWS = 20_000;

    private static void assertFollows(DoubleUnaryOperator distribution, ToDoubleFunction<SplitMix> draw) {
        SplitMix random = new SplitMix(1, 0);
        double[] sorted = DoubleStream.generate(() -> draw.applyAsDouble(random))
                .limit(DRAWS)
                .sorted()
                .toArray();
        for (int k = 0; k + 1 < DRAWS; k++) {
            if (sorted[k] < sorted[k + 1]) {
                assertEquals(distribution.applyAsDouble(sorted[k]), (k + 1.0) / DRAWS, 1.95 / Math.sqrt(DRAWS));
            }
        }
    }

    @Test
    void normalDraws() {
        assertFollows(new NormalDistribution()::cumulativeProbability, SplitMix::nextNormal);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 40})
    void gammaDraws(double shape) {
        assertFollows(new GammaDistribution(shape, 1)::cumulativeProbability, random -> random.nextGamma(shape));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 15, 17, 400, 1e6})
    void poissonDraws(double mean) {
        PoissonDistribution poisson = new PoissonDistribution(mean);
        assertFollows(count -> poisson.cumulativeProbability((int) count), random -> random.nextPoisson(mean));
    }
}
