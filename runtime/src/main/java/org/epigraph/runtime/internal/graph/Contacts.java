package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** A network once it is read or drawn: a graph, or only its degrees. A network without layers has one, named "". */
public sealed interface Contacts extends Serializable {
    List<String> layerNames();

    /** What was dropped, merged or left unused on the way. */
    List<String> notes();

    /** The mean row sum of a layer. */
    double meanDegree(int layer);

    /** The number of people, or 1 for a distribution that has no size. */
    double size();

    /** The size in a few words. */
    String brief();

    /** The degrees that occur, summed over the layers. */
    BitSet totalDegrees();

    /** What the JSON says of the network. */
    default Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (this instanceof Graph graph) {
            fields.put("nodes", graph.nodes().size());
            fields.put("links", graph.linkCount());
            fields.put("directed", graph.directed());
            fields.put("weighted", graph.weighted());
            if (graph.hasSizes()) {
                fields.put("people", size());
            }
        } else if (size() > 1) {
            fields.put("nodes", size());
        }
        fields.put(
                "meanDegree",
                IntStream.range(0, layerNames().size())
                        .mapToDouble(this::meanDegree)
                        .sum());
        if (layered()) {
            fields.put("layers", layerNames());
        }
        if (!notes().isEmpty()) {
            fields.put("notes", notes());
        }
        return fields;
    }

    /** Whether it is made of towns whose residents commute. */
    default boolean commutes() {
        return false;
    }

    default boolean layered() {
        return !layerNames().equals(List.of(""));
    }

    /** Layers over one set of nodes. */
    record Graph(NodeNames nodes, List<String> layerNames, List<Links> layers, List<String> notes, NodeData data)
            implements Contacts {
        public Graph(NodeNames nodes, List<String> layerNames, List<Links> layers, List<String> notes) {
            this(nodes, layerNames, layers, notes, NodeData.NONE);
        }

        /** Whether its nodes are groups of people. */
        public boolean hasSizes() {
            return data.sizes() != null;
        }

        /** If so, its one layer says where people go, and not who infects whom; see {@link Commute}. */
        @Override
        public boolean commutes() {
            return data.commute() != null;
        }

        public List<ContactLog> logs() {
            return layers.stream().map(Links::log).filter(Objects::nonNull).toList();
        }

        /** The people in a node. */
        public double size(int node) {
            return hasSizes() ? data.sizes()[node] : 1;
        }

        public static Graph of(Links links, List<String> notes) {
            return new Graph(NodeNames.counting(links.nodes()), List.of(""), List.of(links), notes);
        }

        @Override
        public double meanDegree(int layer) {
            if (!hasSizes()) {
                return layers.get(layer).meanRowSum();
            }
            if (commutes()) {
                return Vectors.dot(data.commute().contacts(), data.sizes()) / size();
            }
            double[] rowSums = new double[nodes.size()];
            layers.get(layer).multiply(Vectors.filled(nodes.size(), 1), rowSums);
            return Vectors.dot(rowSums, data.sizes()) / size();
        }

        @Override
        public double size() {
            return hasSizes() ? Vectors.sum(data.sizes(), 0, nodes.size()) : nodes.size();
        }

        @Override
        public String brief() {
            return (hasSizes()
                            ? Numbers.text(size()) + " people in "
                                    + Numbers.count(nodes.size(), commutes() ? "town" : "group")
                            : Numbers.count(nodes.size(), "node") + ", " + Numbers.count(linkCount(), "link")
                                    + (directed() ? ", directed" : "") + (weighted() ? ", weighted" : "")
                                    + logs().stream()
                                            .limit(1)
                                            .map(log -> log.repeats()
                                                    ? ", in a log that repeats every " + Numbers.brief(log.period())
                                                    : ", in a log that ends at time "
                                                            + Numbers.brief(logs().stream()
                                                                    .mapToDouble(ContactLog::end)
                                                                    .max()
                                                                    .orElseThrow()))
                                            .collect(Collectors.joining()))
                    + (layered() ? ", in the layers " + String.join(", ", layerNames) : "");
        }

        @Override
        public BitSet totalDegrees() {
            BitSet degrees = new BitSet();
            IntStream.range(0, nodes.size()).forEach(i -> degrees.set(totalDegree(i)));
            return degrees;
        }

        public int totalDegree(int node) {
            return layers.stream().mapToInt(links -> links.degree(node)).sum();
        }

        public long linkCount() {
            return layers.stream().mapToLong(Links::count).sum();
        }

        public boolean directed() {
            return layers.stream().anyMatch(Links::directed);
        }

        public boolean weighted() {
            return layers.stream().anyMatch(Links::weighted);
        }

        /** Why the degrees alone do not describe this graph, if they do not. */
        public Optional<String> beyondDegrees() {
            if (hasSizes() || !logs().isEmpty()) {
                return Optional.of(hasSizes() ? "is made of groups" : "is a contact log");
            }
            if (directed()) {
                return Optional.of("is directed");
            }
            if (weighted()) {
                return Optional.of("has weights");
            }
            return layers.stream().anyMatch(links -> links.selfLoops() > 0)
                    ? Optional.of("has self-loops")
                    : Optional.empty();
        }

        public Graph withLayers(UnaryOperator<Links> change) {
            return new Graph(nodes, layerNames, layers.stream().map(change).toList(), notes, data);
        }

        public Graph with(NodeData other, List<String> moreNotes) {
            return new Graph(nodes, layerNames, layers, Lists.join(notes, moreNotes), other);
        }
    }

    /** Independent degree distributions, one for each layer. */
    record Degrees(List<String> layerNames, List<DegreeDistribution> layers, double size, List<String> notes)
            implements Contacts {
        public static Degrees of(DegreeDistribution distribution, double size) {
            return new Degrees(List.of(""), List.of(distribution), size, List.of());
        }

        @Override
        public double meanDegree(int layer) {
            return layers.get(layer).mean();
        }

        @Override
        public String brief() {
            return "a degree distribution with mean "
                    + IntStream.range(0, layers.size())
                            .mapToObj(l -> Numbers.brief(meanDegree(l)) + (layered() ? " in " + layerNames.get(l) : ""))
                            .collect(Collectors.joining(", "));
        }

        @Override
        public BitSet totalDegrees() {
            BitSet totals = BitSet.valueOf(new long[] {1});
            for (DegreeDistribution layer : layers) {
                BitSet next = new BitSet();
                totals.stream()
                        .forEach(total -> Arrays.stream(layer.degree()).forEach(degree -> next.set(total + degree)));
                totals = next;
            }
            return totals;
        }
    }
}
