package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Definition;

/** One node and source for each set of values that a formula's attributes take, so that it is bounded once for each. */
record NodeClasses(int[] nodes, int[] sources) {
    static final NodeClasses ONE = new NodeClasses(new int[1], new int[1]);

    static NodeClasses of(Definition.Changing changing, Transition move, NodeValues people) {
        boolean byGroup = changing.reads(Definition.Reads.GROUP);
        boolean byNode = byGroup || changing.reads(Definition.Reads.NODE);
        boolean bySource = changing.reads(Definition.Reads.SOURCE);
        if (!byNode && !bySource) {
            return ONE;
        }
        int[] classOf = byGroup ? IntStream.range(0, people.size()).toArray() : classOfNode(changing.formula(), people);
        Map<Long, int[]> found = new LinkedHashMap<>();
        for (int i = 0; i < classOf.length; i++) {
            if (move.spontaneous()) {
                found.putIfAbsent((long) classOf[i], new int[] {i, i});
            }
            for (Links links : NodeRates.layersOf(move, people.graph())) {
                for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                    int j = links.source()[e];
                    found.putIfAbsent(
                            (byNode ? (long) classOf[i] * classOf.length : 0) + (bySource ? classOf[j] : 0),
                            new int[] {i, j});
                }
            }
        }
        return new NodeClasses(
                found.values().stream().mapToInt(pair -> pair[0]).toArray(),
                found.values().stream().mapToInt(pair -> pair[1]).toArray());
    }

    private static int[] classOfNode(ChangingFormula formula, NodeValues people) {
        List<double[]> read = new ArrayList<>();
        formula.on(people.through(values -> {
            read.add(values);
            return values;
        }));
        Map<List<Double>, Integer> numbers = new HashMap<>();
        return IntStream.range(0, people.size())
                .map(i -> numbers.computeIfAbsent(
                        read.stream().map(values -> values[i]).toList(), key -> numbers.size()))
                .toArray();
    }

    int count() {
        return nodes.length;
    }
}
