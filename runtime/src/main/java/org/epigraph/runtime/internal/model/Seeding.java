package org.epigraph.runtime.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.network.Contacts;
import org.epigraph.runtime.internal.network.DegreeClasses;

/**
 * Who starts where. A named node is wholly in its compartment; every other node has the shares of its degree.
 *
 * @param uniform the share in each compartment, for a degree that has no entry in {@code byDegree}
 * @param named the compartment of each named node
 */
public record Seeding(double[] uniform, SortedMap<Integer, double[]> byDegree, SortedMap<Integer, Integer> named) {
    private static final double ROUNDING = 1e-12;

    public static Seeding of(double[] shares) {
        return new Seeding(shares, new TreeMap<>(), new TreeMap<>());
    }

    /** The checker reports these faults with their places; here they guard values that an analysis varies. */
    static Seeding of(Scheme scheme, List<Placement> placements, Contacts contacts) {
        Seeding seeding = of(new double[scheme.size()]);
        for (Placement placement : placements) {
            int compartment = scheme.compartments().indexOf(placement.compartment());
            if (compartment < 0) {
                throw Faults.model(
                        "there is no compartment `" + placement.compartment() + "`",
                        "the compartments are " + scheme.compartments());
            }
            if (placement instanceof Placement.Share share) {
                seeding.uniform[compartment] = share.share();
            } else if (placement instanceof Placement.AtDegree at) {
                seeding.byDegree.computeIfAbsent(at.degree(), k -> new double[scheme.size()])[compartment] = at.share();
            } else {
                ((Placement.Nodes) placement).names().forEach(name -> seeding.name(name, compartment, contacts));
            }
        }
        seeding.byDegree.values().forEach(shares -> Vectors.addScaled(shares, 1, seeding.uniform));
        seeding.byDegree.values().forEach(Seeding::fillFirst);
        fillFirst(seeding.uniform);
        return seeding;
    }

    private void name(String name, int compartment, Contacts contacts) {
        int node = contacts instanceof Contacts.Graph graph ? graph.nodes().find(name) : -1;
        if (node < 0 || named.put(node, compartment) != null) {
            throw Faults.model(
                    "the node \"" + name + "\" is " + (node < 0 ? "not in the network" : "placed twice"),
                    "name each node of a graph at most once");
        }
    }

    private static void fillFirst(double[] shares) {
        double total = Arrays.stream(shares).sum();
        if (!(total <= 1 + ROUNDING) || Arrays.stream(shares).anyMatch(share -> share < -ROUNDING)) {
            throw Faults.model(
                    "the initial shares are "
                            + Arrays.stream(shares).mapToObj(Numbers::text).toList(),
                    "each must be 0 or more, and their sum at most 1");
        }
        shares[0] = Math.max(0, 1 - Arrays.stream(shares).skip(1).sum());
    }

    /** Whether anyone starts in a compartment. */
    public boolean occupies(int compartment) {
        return uniform[compartment] > 0
                || named.containsValue(compartment)
                || byDegree.values().stream().anyMatch(shares -> shares[compartment] > 0);
    }

    public boolean isUniform() {
        return byDegree.isEmpty() && named.isEmpty();
    }

    /** The infected seeds put back in the first compartment. */
    public Seeding withoutInfected(Scheme scheme) {
        UnaryOperator<double[]> cure = shares -> {
            double[] cured = shares.clone();
            scheme.infected().forEach(c -> cured[c] = 0);
            cured[0] = 0;
            fillFirst(cured);
            return cured;
        };
        Seeding cured = of(cure.apply(uniform));
        byDegree.forEach((degree, shares) -> cured.byDegree.put(degree, cure.apply(shares)));
        named.forEach((node, c) -> cured.named.put(node, scheme.isInfected(c) ? 0 : c));
        // Named nodes that are like all others must not make the start count links on the graph.
        if (cured.byDegree.isEmpty() && cured.uniform[0] == 1) {
            cured.named.values().removeIf(c -> c == 0);
        }
        return cured;
    }

    /** The share of each node in one compartment. */
    public double[] atNodes(Contacts.Graph graph, int compartment) {
        double[] shares = Vectors.filled(graph.nodes().size(), uniform[compartment]);
        if (!byDegree.isEmpty()) {
            Arrays.setAll(shares, i -> atDegree(graph.totalDegree(i))[compartment]);
        }
        named.forEach((node, c) -> shares[node] = c == compartment ? 1 : 0);
        return shares;
    }

    /** The share of each degree class in one compartment. */
    public double[] atClasses(Contacts contacts, DegreeClasses classes, int compartment) {
        double[] shares = new double[classes.count()];
        if (named.isEmpty()) {
            Arrays.setAll(shares, k -> atDegree(classes.totalDegree(k))[compartment]);
            return shares;
        }
        double[] nodes = atNodes((Contacts.Graph) contacts, compartment);
        for (int i = 0; i < nodes.length; i++) {
            shares[classes.classOfNode()[i]] += nodes[i];
        }
        Arrays.setAll(shares, k -> shares[k] / Math.rint(classes.share()[k] * nodes.length));
        return shares;
    }

    /** The share of the whole population in one compartment. */
    public double overall(Contacts contacts, int compartment) {
        if (isUniform()) {
            return uniform[compartment];
        }
        DegreeClasses classes = DegreeClasses.of(contacts);
        return Vectors.dot(classes.share(), atClasses(contacts, classes, compartment));
    }

    public double[] atDegree(int degree) {
        return byDegree.getOrDefault(degree, uniform);
    }
}
