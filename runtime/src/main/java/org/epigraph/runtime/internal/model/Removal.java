package org.epigraph.runtime.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.scheme.Scheme;

/** Nodes that are immunised, and links that are cut. */
public record Removal(List<Integer> nodes, List<Link> links) implements Serializable {
    public static final Removal NONE = new Removal(List.of(), List.of());

    /** A link by its ends. In an undirected graph it stands for both directions. */
    public record Link(int layer, int source, int target) implements Serializable {}

    /**
     * The network without the cut links and those of immunised nodes. The nodes stay, and so still count in the
     * population.
     */
    Contacts.Graph from(Contacts.Graph graph) {
        BitSet immune = new BitSet();
        nodes.forEach(immune::set);
        List<Links> layers = new ArrayList<>();
        for (Links all : graph.layers()) {
            BitSet cut = new BitSet();
            links.stream().filter(link -> link.layer() == layers.size()).forEach(link -> {
                cut.set(all.find(link.target(), link.source()));
                cut.set(
                        all.directed()
                                ? all.find(link.target(), link.source())
                                : all.find(link.source(), link.target()));
            });
            layers.add(all.filtered(
                    (node, entry) -> !immune.get(node) && !immune.get(all.source()[entry]) && !cut.get(entry),
                    all.directed()));
        }
        return new Contacts.Graph(graph.nodes(), graph.layerNames(), layers, graph.notes(), graph.data());
    }

    /** The start with no immunised node infected, and with shares that still go by the degrees of the whole graph. */
    Seeding from(Seeding seeding, Contacts.Graph whole, Scheme scheme) {
        Seeding byNode = new Seeding(
                seeding.uniform().clone(),
                new TreeMap<>(),
                new TreeMap<>(seeding.named()),
                new TreeMap<>(seeding.byNode()));
        for (int c = 1; c < scheme.size() && !seeding.byDegree().isEmpty(); c++) {
            byNode.byNode().put(c, seeding.atNodes(whole, c));
            byNode.uniform()[0] += byNode.uniform()[c];
            byNode.uniform()[c] = 0;
        }
        nodes.forEach(node -> byNode.named().put(node, 0));
        return byNode;
    }

    /** Two groups: those who are not immunised, and those who are. */
    Grouping groups(Contacts.Graph graph) {
        int[] groupOfNode = new int[graph.nodes().size()];
        nodes.forEach(node -> groupOfNode[node] = 1);
        double immune = nodes.stream().mapToDouble(graph::size).sum();
        return new Grouping(
                List.of("others", "immunised"), groupOfNode, new double[] {graph.size() - immune, immune}, graph);
    }
}
