package org.epigraph.runtime.internal.numerics.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The orbit of the Beverton-Holt map, which has a closed form. */
class IterationTest {
    /** x becomes 2 x / (1 + x), and the tally gains x. */
    private static final class BevertonHolt implements Ode {
        private int evaluations;

        @Override
        public int size() {
            return 2;
        }

        @Override
        public int coupledSize() {
            return 1;
        }

        @Override
        public void rates(double time, double[] state, double[] out) {
            evaluations++;
            out[0] = 2 * state[0] / (1 + state[0]);
            out[1] = state[0];
        }

        @Override
        public void errorScales(double[] state, double[] out) {
            Arrays.fill(out, 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, false", "0.01, true", "1e-30, false", "1e-30, true"})
    void skipsOnlyTheStepsAfterTheMapHasComeToRest(double start, boolean concave) {
        BevertonHolt map = new BevertonHolt();
        Stepper orbit = new Iteration(map, 0, new double[] {start, 0}, concave);
        double sum = 0;
        for (int step = 0; step < 400; step++) {
            double expected = 1 / (1 + (1 / start - 1) * Math.pow(2, -step));
            assertEquals(expected, orbit.state()[0], 1e-10 * expected);
            assertEquals(sum, orbit.state()[1], 1e-7);
            sum += expected;
            orbit.step(400);
        }
        assertTrue(map.evaluations < 200, map.evaluations + " evaluations");
    }
}
