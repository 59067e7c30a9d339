package org.epigraph.runtime.internal.engine.equations.steadystate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.numerics.nonlinear.ConcaveMap;
import org.epigraph.runtime.internal.numerics.nonlinear.MonotoneIteration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The maps' shortcuts to the certificate, on a star that is large enough for them, against closed forms. */
class SaturatingMapTest {
    private static final int LEAVES = 1_500;

    /** The hub is node 0. */
    private static Links star(double weight) {
        return new Links(
                IntStream.rangeClosed(0, LEAVES + 1)
                        .map(i -> i == 0 ? 0 : LEAVES + i - 1)
                        .toArray(),
                IntStream.range(0, 2 * LEAVES).map(e -> e < LEAVES ? e + 1 : 0).toArray(),
                weight == 1 ? null : Vectors.filled(2 * LEAVES, weight),
                false);
    }

    private static void assertEncloses(double expected, MonotoneIteration.Enclosure found, int entry) {
        assertTrue(found.width() <= 2e-8, "width " + found.width());
        assertTrue(found.lower()[entry] <= expected && expected <= found.upper()[entry]);
        assertEquals(expected, found.value()[entry], found.width());
    }

    @ParameterizedTest
    @CsvSource({
        "true, 1, 0.1",
        "true, 4, 0.1",
        "false, 1, 0.1",
        "true, 1, 0.027",
        "false, 1, 0.027",
        "true, 1, 0.01",
        "false, 1, 0.01"
    })
    void enclosesTheEndemicStateOfAStar(boolean gaussSeidel, double weight, double ratio) {
        Links links = star(weight);
        ConcaveMap map = gaussSeidel
                ? new GaussSeidelMap(ratio / weight, links, new Scratch())
                : new SaturatingMap((in, out) -> links.multiply(ratio / weight, in, out), LEAVES + 1);
        double[] ones = Vectors.filled(LEAVES + 1, 1);
        MonotoneIteration.Enclosure found =
                new MonotoneIteration(map, ones).solve(ones).orElseThrow();
        double excess = Math.max(0, LEAVES * ratio * ratio - 1);
        assertEncloses(excess / (ratio * (LEAVES * ratio + 1)), found, 0);
        assertEncloses(excess / (LEAVES * ratio * (1 + ratio)), found, LEAVES);
    }

    /** With R0 chosen so that z = s (1 - exp(-R0 (z + seed))) holds at z = 0.5. */
    @Test
    void enclosesAFinalSizeWithoutALinearSolve() {
        double reproduction = -Math.log(1 - 0.5 / 0.9) / (0.5 + 0.1);
        double[] susceptible = Vectors.filled(LEAVES, 0.9);
        int[] products = new int[1];
        LinearOperator mixing = (in, out) -> {
            products[0]++;
            Arrays.fill(out, reproduction * Vectors.sum(in, 0, LEAVES) / LEAVES);
        };
        ConcaveMap map = new SaturatingMap(mixing, LEAVES, Vectors.filled(LEAVES, 0.1 * reproduction), susceptible);
        assertEncloses(
                0.5, new MonotoneIteration(map, susceptible).solve(susceptible).orElseThrow(), 0);
        assertTrue(products[0] < 20, products[0] + " products");
    }
}
