package org.epigraph.runtime.internal.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random lists against a sorted map, on both sides of each size at which the sort changes. */
class LinkListTest {
    @ParameterizedTest
    @CsvSource({"1,0", "1,3", "7,30", "2047,3000", "2048,65536", "2049,65537", "40000,150000", "4200000,2000"})
    void givesTheRowsThatASortedMapDoes(int nodes, int size) {
        for (int kind = 0; kind < 4; kind++) {
            boolean directed = kind % 2 == 0;
            Random random = new Random(size + kind);
            LinkList list = new LinkList(0);
            Map<Long, Double> expected = new TreeMap<>();
            for (int e = 0; e < size; e++) {
                int from = (int) (nodes * Math.pow(random.nextDouble(), 4));
                int to = nodes - 1 - (int) (nodes * Math.pow(random.nextDouble(), 2));
                double weight = kind < 2 ? 1 : 0.1 + random.nextDouble();
                list.add(from, to, weight, e);
                expected.merge((long) to * nodes + from, weight, Double::sum);
                if (!directed && from != to) {
                    expected.merge((long) from * nodes + to, weight, Double::sum);
                }
            }
            Links links = list.build(nodes, directed, LinkList.Repeats.SUM, null);
            List<Map.Entry<Long, Double>> actual = new ArrayList<>();
            for (int i = 0; i < nodes; i++) {
                for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                    actual.add(Map.entry((long) i * nodes + links.source()[e], links.weightAt(e)));
                }
            }
            assertEquals(List.copyOf(expected.entrySet()), actual);
        }
    }
}
