package org.epigraph.runtime.internal.numerics.nonlinear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration.Enclosure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to the enclosure, against the endemic state of separate populations, which is 1 - 1 / R0 in each. */
class MonotoneIterationTest {
    private static class Populations implements ConcaveMap {
        private final double[] reproduction;
        private double[] last;

        Populations(double... reproduction) {
            this.reproduction = reproduction;
        }

        @Override
        public void apply(double[] x, double[] out) {
            last = x.clone();
            Arrays.setAll(out, i -> reproduction[i] * x[i] / (1 + reproduction[i] * x[i]));
        }

        @Override
        public LinearOperator slope() {
            double[] at = last;
            return (in, out) ->
                    Arrays.setAll(out, i -> reproduction[i] * in[i] / Math.pow(1 + reproduction[i] * at[i], 2));
        }
    }

    private static Optional<Enclosure> solve(String method, ConcaveMap map, double... ceiling) {
        MonotoneIteration iteration = new MonotoneIteration(map, ceiling);
        return method.equals("newton") ? iteration.byNewton(ceiling) : iteration.byAnderson(ceiling);
    }

    private static void assertEncloses(double[] expected, Enclosure found, double width) {
        assertTrue(found.width() <= width, "width " + found.width());
        assertArrayEquals(expected, found.value(), width);
        for (int i = 0; i < expected.length; i++) {
            assertTrue(found.lower()[i] <= expected[i] && expected[i] <= found.upper()[i], "entry " + i);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "anderson"})
    void enclosesTheGreatestFixedPoint(String method) {
        Enclosure found =
                solve(method, new Populations(1.25, 2, 100, 0.5), 1, 1, 1, 1).orElseThrow();
        assertEncloses(new double[] {0.2, 0.5, 0.99, 0}, found, 2e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "anderson"})
    void givesExactlyZeroBelowTheThresholdAndOutOfReach(String method) {
        assertArrayEquals(
                new double[2],
                solve(method, new Populations(0.5, 0.8), 1, 1).orElseThrow().value());
        Enclosure partly = solve(method, new Populations(2, 4), 1, 0).orElseThrow();
        assertEncloses(new double[] {0.5, 0}, partly, 2e-8);
        assertEquals(0, partly.upper()[1]);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 1.000001", "1000, 1", "1000, 1.000001", "1000, 0.999999"})
    void holdsAtTheThresholdWherePlainIterationCrawls(int size, double reproduction) {
        double[] ones = Vectors.filled(size, 1);
        Enclosure found = new MonotoneIteration(new Populations(Vectors.filled(size, reproduction)), ones)
                .solve(ones)
                .orElseThrow();
        assertEncloses(Vectors.filled(size, Math.max(0, 1 - 1 / reproduction)), found, 1e-6);
    }

    /** The sweeps settle on the state of another map, which the certificate must not let through. */
    @Test
    void certifiesNoPointButTheFixedOne() {
        ConcaveMap misled = new Populations(2) {
            @Override
            public void sweep(double[] x, double[] ceiling, double[] change) {
                new Populations(2.001).sweep(x, ceiling, change);
            }
        };
        assertEquals(Optional.empty(), solve("anderson", misled, 1));
    }
}
