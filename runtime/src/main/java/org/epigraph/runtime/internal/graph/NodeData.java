package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of a graph's nodes besides their links.
 *
 * @param sizes the people in each node; null where a node is one person
 * @param commute null unless the nodes are towns whose residents commute
 */
public record NodeData(Map<String, Attribute> attributes, double[] sizes, Commute commute) implements Serializable {
    public static final NodeData NONE = new NodeData(Map.of(), null);

    /** The attributes that every graph has. */
    public static final String NAME = "name";

    public static final String DEGREE = "degree";

    public NodeData(Map<String, Attribute> attributes, double[] sizes) {
        this(attributes, sizes, null);
    }

    /** With those of a table in place of any of the same name. */
    public NodeData with(Map<String, Attribute> more) {
        Map<String, Attribute> all = new LinkedHashMap<>(attributes);
        all.putAll(more);
        return new NodeData(all, sizes, commute);
    }

    /** The attributes of several layers, whose nodes have these numbers among so many. */
    public static Map<String, Attribute> joined(List<NodeData> layers, List<int[]> numbers, int nodes) {
        Map<String, Attribute> all = new LinkedHashMap<>();
        for (int layer = 0; layer < layers.size(); layer++) {
            int[] number = numbers.get(layer);
            layers.get(layer)
                    .attributes
                    .forEach((name, attribute) ->
                            all.merge(name, attribute.renumbered(number, nodes), Attribute::joined));
        }
        return all;
    }
}
