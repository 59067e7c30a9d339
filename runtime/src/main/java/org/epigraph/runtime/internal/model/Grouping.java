package org.epigraph.runtime.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.NodeFormula;

/**
 * The groups of {@code group by}: numbers in rising order, texts in the order of their first nodes.
 *
 * @param people how many each group has
 */
public record Grouping(List<String> names, int[] groupOfNode, double[] people, Contacts.Graph graph) {
    public static Grouping of(NodeFormula formula, NodeValues nodes) {
        double[] values = nodes.table(formula);
        Map<Double, String> labels = nodes.isText(values[0]) ? new LinkedHashMap<>() : new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw Faults.model(
                        "for " + nodes.describe(i) + ", the value to group by is " + Numbers.text(values[i]),
                        "look for a division by 0, or a root or logarithm of a negative number");
            }
            labels.computeIfAbsent(values[i] + 0.0, nodes::label);
            if (labels.size() > Limits.REPORTED_GROUPS) {
                throw Faults.limit(
                        "`group by` gives more than " + Limits.REPORTED_GROUPS + " groups",
                        "make bands, as in 10 * floor(node.age / 10); the table `nodes` has each node");
            }
        }
        // Values that differ only by rounding read alike, and are one group.
        List<String> names = labels.values().stream().distinct().toList();
        Map<Double, Integer> numbers = new HashMap<>();
        labels.forEach((value, label) -> numbers.put(value, names.indexOf(label)));
        int[] groupOfNode = Arrays.stream(values)
                .mapToInt(value -> numbers.get(value + 0.0))
                .toArray();
        double[] people = new double[names.size()];
        IntStream.range(0, values.length)
                .forEach(i -> people[groupOfNode[i]] += nodes.graph().size(i));
        return new Grouping(names, groupOfNode, people, nodes.graph());
    }

    /** The mean over the people of each group. */
    public double[] means(IntToDoubleFunction ofNode) {
        double[] means = new double[people.length];
        for (int i = 0; i < groupOfNode.length; i++) {
            means[groupOfNode[i]] += graph.size(i) * ofNode.applyAsDouble(i);
        }
        Arrays.setAll(means, g -> means[g] / people[g]);
        return means;
    }

    /** For each group its shares, from each compartment's share of each node. */
    public double[][] shares(Scheme scheme, Hazards.Presence presence) {
        double[][] means = IntStream.range(0, scheme.size())
                .mapToObj(c -> c == 0 ? null : means(i -> presence.of(i, c)))
                .toArray(double[][]::new);
        return IntStream.range(0, people.length)
                .mapToObj(g -> Shares.completed(scheme, c -> means[c][g]))
                .toArray(double[][]::new);
    }
}
