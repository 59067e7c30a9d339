package org.epigraph.runtime.internal.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Connectivity;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.LinkList;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PerronTest {
    private static Links graph(Network network) {
        return ((Contacts.Graph) new Networks(Path.of("")).load(network))
                .layers()
                .get(0);
    }

    private static double radius(Links links) {
        return Perron.of(links::multiply, links.nodes()).value();
    }

    @Test
    void bipartiteGraphsHaveTheirClosedForms() {
        assertEquals(100, radius(graph(Network.of("star").with("nodes", 10_001))), 1e-9);
        Links grid = graph(Network.of("grid").with("rows", 150).with("columns", 40));
        assertEquals(2 * Math.cos(Math.PI / 151) + 2 * Math.cos(Math.PI / 41), radius(grid), 1e-9);
    }

    @Test
    void aLongPathHasASineAsItsVector() {
        Links path = graph(Network.of("grid").with("rows", 1).with("columns", 1_999));
        Eigenpair pair = Perron.of(path::multiply, 1_999);
        assertEquals(2 * Math.cos(Math.PI / 2_000), pair.value(), 1e-10);
        assertEquals(Math.sin(Math.PI / 4), pair.vector()[499], 1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 60, 300})
    void aWeightedCycleHasTheGeometricMeanOfItsWeights(int nodes) {
        Random random = new Random(nodes);
        LinkList cycle = new LinkList(nodes);
        double logs = 0;
        for (int i = 0; i < nodes; i++) {
            double weight = 0.5 + random.nextDouble();
            cycle.add(i, (i + 1) % nodes, weight, 0);
            logs += Math.log(weight);
        }
        assertEquals(Math.exp(logs / nodes), radius(cycle.build(nodes, true)), 1e-10);
    }

    @Test
    void aRandomDigraphAgreesWithQr() {
        Random random = new Random(3);
        LinkList list = new LinkList(0);
        for (int i = 0; i < 200; i++) {
            list.add(i, (i + 1) % 200, 1, 0);
            list.add(i, random.nextInt(200), random.nextDouble(), 0);
        }
        Links links = list.build(200, true);
        LinearOperator matrix = links::multiply;
        double expected = DenseSpectrum.eigenvalues(matrix.dense(200)).stream()
                .mapToDouble(z -> z.real)
                .max()
                .orElseThrow();
        assertEquals(expected, radius(links), 1e-10);
        assertEquals(expected, radius(links.reversed()), 1e-10);
    }

    @Test
    void vectorsReachDownstreamOnTheRightAndUpstreamOnTheLeft() {
        // 0 -> (1 <-> 2, weight 2) -> 3 -> 4 -> ... -> 99
        LinkList list = new LinkList(0);
        list.add(0, 1);
        list.add(1, 2, 2, 0);
        list.add(2, 1, 2, 0);
        IntStream.range(2, 99).forEach(i -> list.add(i, i + 1));
        Links links = list.build(100, true);
        int[] component =
                Connectivity.components(100, List.of(links), i -> true).component();
        Eigenpair within = Perron.of(links.within(component)::multiply, 100);
        assertEquals(2, within.value(), 1e-12);
        double[] right =
                Perron.extend(links::multiply, within, i -> component[i]).orElseThrow();
        assertArrayEquals(new double[] {0, 1, 1, 0.5, 0.25}, Arrays.copyOf(right, 5), 1e-9);
        double[] left = Perron.extend(links.reversed()::multiply, within, i -> -component[i])
                .orElseThrow();
        assertArrayEquals(new double[] {0.5, 1, 1, 0, 0}, Arrays.copyOf(left, 5), 1e-9);
    }
}
