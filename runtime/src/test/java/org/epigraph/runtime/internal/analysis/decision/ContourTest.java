package org.epigraph.runtime.internal.analysis.decision;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContourTest {
    private static final double[] AXIS = {-2, -1.2, -0.4, 0.4, 1.2, 2};

    @Test
    void aCircleIsOneClosedLineInOrder() {
        List<List<double[]>> lines = new Contour(AXIS, AXIS, (x, y) -> x * x + y * y - 2).lines();
        assertEquals(1, lines.size());
        List<double[]> line = lines.get(0);
        double turned = 0;
        for (int k = 1; k < line.size(); k++) {
            double[] from = line.get(k - 1);
            double[] to = line.get(k);
            assertEquals(Math.sqrt(2), Math.hypot(to[0], to[1]), 1e-8);
            turned += Math.abs(Math.asin((from[0] * to[1] - from[1] * to[0]) / 2));
        }
        assertEquals(2 * Math.PI, turned, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, -0.01})
    void theBranchesOfAHyperbolaStayApartAtItsSaddle(double product) {
        List<List<double[]>> lines = new Contour(AXIS, AXIS, (x, y) -> x * y - product).lines();
        assertEquals(2, lines.size());
        lines.forEach(line -> assertTrue(line.stream().allMatch(point -> point[0] * line.get(0)[0] > 0)));
    }

    @Test
    void aWholeVariableKeepsTheRootsAlongTheOther() {
        List<List<double[]>> lines =
                new Contour(new double[] {1, 2, 3}, AXIS, (x, y) -> x % 1 == 0 ? x * y - 1.5 : Double.NaN).lines();
        assertEquals(1, lines.size());
        assertArrayEquals(
                new double[] {0.5, 0.75, 1.5},
                lines.get(0).stream().mapToDouble(point -> point[1]).sorted().toArray(),
                1e-8);
    }
}
