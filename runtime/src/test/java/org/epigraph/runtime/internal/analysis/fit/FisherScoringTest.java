package org.epigraph.runtime.internal.analysis.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.epigraph.runtime.internal.support.Faults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The optimiser on likelihoods whose maxima have closed forms. */
class FisherScoringTest {
    /** The Poisson regression log mean = a + b x, for two groups with the mean counts 4 and 20. It allows b up to a limit. */
    private record TwoGroups(double limit) implements FisherScoring.Target {
        private static final double[] COUNTS = {3, 5, 14, 26};
        private static final double[] X = {0, 0, 1, 1};

        @Override
        public Likelihood.Value at(double[] place) {
            if (place[1] > limit) {
                throw Faults.model("b is too large", "lower it");
            }
            double log = 0;
            double[][] jacobian = new double[X.length][];
            double[] residuals = new double[X.length];
            for (int row = 0; row < X.length; row++) {
                double mean = Math.exp(place[0] + place[1] * X[row]);
                log += COUNTS[row] * Math.log(mean / COUNTS[row]) + COUNTS[row] - mean;
                jacobian[row] = new double[] {Math.sqrt(mean), Math.sqrt(mean) * X[row]};
                residuals[row] = (COUNTS[row] - mean) / Math.sqrt(mean);
            }
            return new Likelihood.Value(place.clone(), log, jacobian, residuals, null, null);
        }

        @Override
        public double logAt(double[] place) {
            return at(place).log();
        }

        @Override
        public boolean hasJumps() {
            return false;
        }
    }

    /** A normal likelihood around 3 that drops by 10 past 1, so that its maximum is at that edge. */
    private record Cliff() implements FisherScoring.Target {
        @Override
        public Likelihood.Value at(double[] place) {
            return new Likelihood.Value(
                    place.clone(), logAt(place), new double[][] {{1}}, new double[] {3 - place[0]}, null, null);
        }

        @Override
        public double logAt(double[] place) {
            return -Math.pow(3 - place[0], 2) / 2 - (place[0] > 1 ? 10 : 0);
        }

        @Override
        public boolean hasJumps() {
            return true;
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 100", "-8, -3, 100", "6, 3, 100", "0, 0, 1.7"})
    void findsTheMeansOfTwoGroupsFromAfarAndBesideForbiddenValues(double a, double b, double limit) {
        FisherScoring fit = new FisherScoring(new TwoGroups(limit), new double[] {a, b}, -1)
                .maximise()
                .polish();
        assertTrue(fit.hasConverged());
        assertArrayEquals(new double[] {Math.log(4), Math.log(5)}, fit.best().place(), 1e-6);
        assertEquals(Math.sqrt(1.0 / 8 + 1.0 / 40), Identifiability.standardError(fit.best(), 1), 1e-6);
    }

    @Test
    void leavesAHeldParameterWhereItStarts() {
        FisherScoring fit = new FisherScoring(new TwoGroups(100), new double[] {0, Math.log(2)}, 1)
                .maximise()
                .polish();
        assertEquals(Math.log(2), fit.best().place()[1]);
        assertEquals(Math.log(48.0 / 6), fit.best().place()[0], 1e-6);
    }

    @Test
    void claimsNoConvergenceWhereTheMaximumIsForbidden() {
        FisherScoring fit = new FisherScoring(new TwoGroups(0.5), new double[2], -1).maximise();
        assertFalse(fit.hasConverged());
        assertTrue(fit.best().place()[1] <= 0.5);
        assertEquals(Optional.empty(), FisherScoring.from(new TwoGroups(0.5), new double[] {0, 1}, -1));
    }

    @Test
    void findsAMaximumOnAJumpWithoutDerivatives() {
        FisherScoring fit = new FisherScoring(new Cliff(), new double[] {-1}, -1).maximise();
        assertFalse(fit.hasConverged());
        assertTrue(fit.maximiseAcrossJumps().hasConverged());
        assertEquals(1, fit.best().place()[0], 1e-4);
    }
}
