package org.epigraph.runtime.internal.graph;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.Spelling;
import org.epigraph.runtime.spi.NodeFormula;

/**
 * A network's attributes as formulas read them. A text is coded as a subnormal double, which no real data holds, so
 * that a value shows by itself whether it is a text.
 */
public final class NodeValues implements NodeFormula.People {
    private final Contacts.Graph graph;
    private final int[] degrees;
    private final Map<String, double[]> known = new HashMap<>();
    private final Map<String, Double> codes = new HashMap<>();
    private final List<String> texts = new ArrayList<>();

    public NodeValues(Contacts.Graph graph) {
        this.graph = graph;
        this.degrees = null;
    }

    /** For a closure that sees only degrees: one node stands for each of these. */
    public NodeValues(BitSet degrees) {
        this.graph = null;
        this.degrees = degrees.stream().toArray();
    }

    /** Null where only degrees are known. */
    public Contacts.Graph graph() {
        return graph;
    }

    public int degree(int node) {
        return graph == null ? degrees[node] : graph.totalDegree(node);
    }

    /** The one that stands for a degree, where only degrees are known. */
    public int withDegree(int degree) {
        return Arrays.binarySearch(degrees, degree);
    }

    /** With each attribute passed through a function on its way to a formula. */
    public NodeFormula.People through(UnaryOperator<double[]> change) {
        return new NodeFormula.People() {
            @Override
            public double[] numbers(String name) {
                return change.apply(NodeValues.this.numbers(name));
            }

            @Override
            public double[] texts(String name) {
                return change.apply(NodeValues.this.texts(name));
            }

            @Override
            public double[] values(String name) {
                return change.apply(NodeValues.this.values(name));
            }

            @Override
            public double text(String text) {
                return NodeValues.this.text(text);
            }
        };
    }

    /** A formula's value at each node. */
    public double[] table(NodeFormula formula) {
        NodeFormula.Value value = formula.on(this);
        double[] table = new double[size()];
        Vectors.setAll(table, i -> value.at(i, i));
        return table;
    }

    public int size() {
        return graph == null ? degrees.length : graph.nodes().size();
    }

    /** As in {@code the node "ann"}. */
    public String describe(int node) {
        return graph == null
                ? "the nodes of degree " + degrees[node]
                : (graph.hasSizes() ? "the group \"" : "the node \"")
                        + graph.nodes().name(node) + "\"";
    }

    public List<String> names() {
        return graph == null
                ? List.of(NodeData.DEGREE)
                : Lists.join(List.copyOf(graph.data().attributes().keySet()), List.of(NodeData.NAME, NodeData.DEGREE))
                        .stream()
                        .distinct()
                        .toList();
    }

    /** Throws if there is none of this name. */
    public Attribute attribute(String name) {
        if (!names().contains(name)) {
            throw Faults.model(
                    "the nodes have no attribute `" + name + "`",
                    Spelling.nearest(name, names())
                                    .map(near -> "did you mean `" + near + "`? ")
                                    .orElse("")
                            + "they have "
                            + String.join(", ", names().stream().limit(20).toList())
                            + (names().size() > 2
                                    ? ""
                                    : "; give the network a table of them with nodes = \"people.csv\""));
        }
        IntStream nodes = IntStream.range(0, size());
        return switch (name) {
            case NodeData.NAME ->
                new Attribute(
                        "the network", null, nodes.mapToObj(graph.nodes()::name).toArray(String[]::new), "");
            case NodeData.DEGREE ->
                new Attribute("the network", nodes.mapToDouble(this::degree).toArray(), null, "");
            default -> graph.data().attributes().get(name);
        };
    }

    @Override
    public synchronized double[] values(String name) {
        return known.computeIfAbsent(name, this::read);
    }

    private double[] read(String name) {
        Attribute attribute = attribute(name);
        if (!attribute.problem().isEmpty()) {
            throw Faults.data(
                    "`" + name + "` of " + attribute.file() + " cannot be used: " + attribute.problem(),
                    "mend the file");
        }
        int[] lacking = IntStream.range(0, size()).filter(attribute::lacks).toArray();
        if (lacking.length > 0) {
            throw Faults.data(
                    describe(lacking[0]) + " has no `" + name + "` in " + attribute.file()
                            + (lacking.length == 1
                                    ? ""
                                    : "; nor " + (lacking.length == 2 ? "has " : "have ")
                                            + Arrays.stream(lacking)
                                                    .skip(1)
                                                    .limit(4)
                                                    .mapToObj(i ->
                                                            "\"" + graph.nodes().name(i) + "\"")
                                                    .collect(Collectors.joining(", "))
                                            + (lacking.length > 5 ? " and " + (lacking.length - 5) + " more" : "")),
                    "give every node a value; an empty cell, NA or None counts as none unless it is in quotes");
        }
        return attribute.isText()
                ? Arrays.stream(attribute.texts()).mapToDouble(this::text).toArray()
                : attribute.numbers();
    }

    @Override
    public double[] numbers(String name) {
        double[] values = values(name);
        if (isText(values[0])) {
            int odd = IntStream.range(0, size())
                    .filter(i -> !label(values[i]).matches("[-+]?[\\d.,]+([eE][-+]?\\d+)?"))
                    .findFirst()
                    .orElse(0);
            throw Faults.model(
                    "`" + name + "` is text, where a number is needed: " + describe(odd) + " has \""
                            + label(values[odd]) + "\" in " + attribute(name).file(),
                    "compare it instead, as in if(node." + name + " == \"" + label(values[odd])
                            + "\", 1, 0), or mend the file");
        }
        return values;
    }

    @Override
    public double[] texts(String name) {
        double[] values = values(name);
        if (!isText(values[0])) {
            throw Faults.model(
                    "`" + name + "` has " + attribute(name).brief() + ", and is compared with text",
                    "write the number without quotes; true and false are read as 1 and 0");
        }
        return values;
    }

    @Override
    public synchronized double text(String text) {
        return codes.computeIfAbsent(Normalizer.normalize(text, Normalizer.Form.NFC), key -> {
            texts.add(key);
            return Double.longBitsToDouble(texts.size());
        });
    }

    public synchronized boolean isText(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return bits > 0 && bits <= texts.size();
    }

    /** A value as a user would write it. */
    public synchronized String label(double value) {
        return isText(value) ? texts.get((int) Double.doubleToRawLongBits(value) - 1) : Numbers.text(value);
    }
}
