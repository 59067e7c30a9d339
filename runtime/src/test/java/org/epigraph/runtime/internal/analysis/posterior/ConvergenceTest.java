package org.epigraph.runtime.internal.analysis.posterior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against stationary AR(1) chains, whose autocorrelation time is (1 + phi) / (1 - phi). */
class ConvergenceTest {
    private static final int LENGTH = 20_000;

    private static double[][] chains(double phi) {
        Random random = new Random(5);
        double[][] chains = new double[4][LENGTH];
        for (double[] chain : chains) {
            chain[0] = random.nextGaussian();
            for (int k = 1; k < LENGTH; k++) {
                chain[k] = phi * chain[k - 1] + Math.sqrt(1 - phi * phi) * random.nextGaussian();
            }
        }
        return chains;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.5, 0.9})
    void theEffectiveSizeIsTheDrawsOverTheAutocorrelationTime(double phi) {
        Convergence found = Convergence.of(chains(phi));
        double expected = 4 * LENGTH * (1 - phi) / (1 + phi);

        assertEquals(expected, found.bulk(), 0.1 * expected);
        assertEquals(1, found.rhat(), 0.003);
    }

    @Test
    void independentDrawsAllCountInTheTails() {
        assertEquals(4 * LENGTH, Convergence.of(chains(0)).tail(), 0.05 * 4 * LENGTH);
    }

    @Test
    void onlyTheRanksMatter() {
        double[][] chains = chains(0.5);
        double bulk = Convergence.of(chains).bulk();
        Stream.of(chains).forEach(chain -> Arrays.setAll(chain, k -> Math.exp(10 * chain[k])));

        assertEquals(bulk, Convergence.of(chains).bulk());
    }

    /** Two of the eight halves are off by d, so their means have the variance 3 d² / 14. */
    @Test
    void aShiftedChainRaisesRhatByTheVarianceOfTheMeans() {
        double[][] chains = chains(0);
        Arrays.setAll(chains[0], k -> chains[0][k] + 0.5);

        assertEquals(Math.sqrt(1 + 3 * 0.25 / 14), Convergence.of(chains).rhat(), 0.003);
    }

    @Test
    void aWiderChainAndACommonTrendAreSeenThoughTheMeansAgree() {
        double[][] wider = chains(0);
        Arrays.setAll(wider[0], k -> 3 * wider[0][k]);
        double[][] drifting = chains(0);
        Stream.of(drifting).forEach(chain -> Arrays.setAll(chain, k -> chain[k] + 2.0 * k / LENGTH));

        assertTrue(Convergence.of(wider).rhat() > 1.1);
        assertTrue(Convergence.of(drifting).rhat() > 1.1);
    }

    @Test
    void chainsAtOnePointAreStuckUnlessTheParameterIsWhole() {
        double[][] chains = {Vectors.filled(100, 7), Vectors.filled(100, 7)};

        assertEquals(new Convergence(1, 200, 200), Convergence.ofParameter(true, chains));
        assertEquals(new Convergence(Double.POSITIVE_INFINITY, 1, 1), Convergence.ofParameter(false, chains));
    }

    @Test
    void aChainOfUnknownMassIsNotTheBest() {
        List<Leg.Path> paths = Stream.of(Double.NaN, -30.0, -20.0, Double.NaN)
                .map(logMass -> new Leg.Path(null, null, logMass, null, Failures.NONE))
                .toList();

        assertEquals(-20, Chains.best(paths).logMass());
    }

    @Test
    void constantChainsAgreeOnlyIfTheyAreEqual() {
        assertEquals(new Convergence(1, 200, 200), Convergence.of(Vectors.filled(100, 7), Vectors.filled(100, 7)));
        assertTrue(
                Convergence.of(Vectors.filled(100, 7), Vectors.filled(100, 8)).rhat() > 10);
    }
}
