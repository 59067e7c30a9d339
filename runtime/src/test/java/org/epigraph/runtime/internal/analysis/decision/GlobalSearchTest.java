package org.epigraph.runtime.internal.analysis.decision;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.support.SplitMix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlobalSearchTest {
    private static final Range UNIT = new Range(0, 1, false);

    /** The condition is that {@code shortfall} is at most 0. */
    private static GlobalSearch search(
            List<Range> ranges, ToDoubleFunction<double[]> cost, ToDoubleFunction<double[]> shortfall) {
        return new GlobalSearch(
                ranges,
                GlobalSearch.Effort.FULL,
                x -> new Trial(
                        x, cost.applyAsDouble(x), shortfall.applyAsDouble(x) <= 0, shortfall.applyAsDouble(x), x, null),
                true);
    }

    private static double square(double x) {
        return x * x;
    }

    /** By Lagrange, the least of c·x with a product of the x of at least p has every c_i x_i equal. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8})
    void itFollowsACurvedBoundary(int dimensions) {
        SplitMix random = new SplitMix(5, dimensions);
        for (int repeat = 0; repeat < 20 / dimensions; repeat++) {
            double[] best = DoubleStream.generate(() -> 0.1 + 0.8 * random.nextDouble())
                    .limit(dimensions)
                    .toArray();
            GlobalSearch search = search(
                    Collections.nCopies(dimensions, UNIT),
                    x -> IntStream.range(0, dimensions)
                            .mapToDouble(d -> x[d] / best[d])
                            .sum(),
                    x -> 1
                            - IntStream.range(0, dimensions)
                                    .mapToDouble(d -> x[d] / best[d])
                                    .reduce(1, (a, b) -> a * b));
            Trial found = search.run();

            assertEquals(dimensions, found.cost(), 1e-8);
            assertArrayEquals(best, found.values(), 1e-4);
            assertTrue(search.settled());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aDeepBasinIsFoundThoughTheScanFavoursAWideOne(int dimensions) {
        double narrowness = dimensions == 1 ? 3e4 : 400;
        Trial found = search(
                        Collections.nCopies(dimensions, UNIT),
                        x -> Math.min(
                                Arrays.stream(x).map(each -> square(each - 0.2)).sum(),
                                narrowness
                                                * Arrays.stream(x)
                                                        .map(each -> square(each - 0.8237))
                                                        .sum()
                                        - 0.1),
                        x -> 0)
                .run();
        assertEquals(-0.1, found.cost(), 1e-9);
        assertEquals(0.8237, found.values()[0], 1e-6);
    }

    @Test
    void aRegionBetweenThePointsOfTheScanIsFoundByItsShortfall() {
        Trial onALine = search(List.of(UNIT), x -> x[0], x -> Math.min(Math.abs(x[0] - 0.3137) - 1e-4, 0.9 - x[0]))
                .run();
        assertEquals(0.3136, onALine.values()[0], 1e-8);

        Trial inADisc = search(List.of(UNIT, UNIT), x -> x[0] + x[1], x -> Math.hypot(x[0] - 0.33, x[1] - 0.72) - 1e-3)
                .run();
        assertEquals(1.05 - Math.sqrt(2) * 1e-3, inADisc.cost(), 1e-8);
    }

    @Test
    void itFollowsRosenbrocksValley() {
        Range range = new Range(-2, 2.3, false);
        Trial found = search(List.of(range, range), x -> 100 * square(x[1] - x[0] * x[0]) + square(1 - x[0]), x -> 0)
                .run();
        assertArrayEquals(new double[] {1, 1}, found.values(), 1e-5);
    }

    @Test
    void wholeValuesStayWhole() {
        GlobalSearch search = search(
                List.of(new Range(0, 1000, true), UNIT),
                x -> square(x[0] - 612.3) + square(x[1] - x[0] / 2000),
                x -> 0);
        assertArrayEquals(new double[] {612, 0.306}, search.run().values(), 1e-6);
        assertTrue(search.trials().stream().allMatch(trial -> trial.values()[0] % 1 == 0));
    }

    @Test
    void threadsChangeNoTrial() {
        IntFunction<List<Double>> costs = threads -> Execution.on(threads).call(() -> {
            GlobalSearch search = search(List.of(UNIT, UNIT), x -> x[0] + 2 * x[1], x -> 0.1 - x[0] * x[1]);
            search.run();
            return search.trials().stream().map(Trial::cost).toList();
        });
        assertEquals(costs.apply(1), costs.apply(3));
    }
}
