package org.epigraph.runtime.internal.model;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeClasses;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;

/**
 * Who starts where. A named node is wholly in its compartment; every other node has the shares of its degree.
 *
 * @param uniform the share in each compartment, for a degree that has no entry in {@code byDegree}
 * @param named the compartment of each named node
 * @param byNode for some compartments, each node's own chance of being there, which it takes from the first
 */
public record Seeding(
        double[] uniform,
        SortedMap<Integer, double[]> byDegree,
        SortedMap<Integer, Integer> named,
        SortedMap<Integer, double[]> byNode) {
    public static Seeding of(double[] shares) {
        return new Seeding(shares, new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    }

    public static Seeding of(Scheme scheme, List<Placement> placements, Contacts contacts) {
        Seeding seeding = of(new double[scheme.size()]);
        BitSet degrees = null;
        for (Placement placement : placements) {
            int compartment = Stages.shown(scheme.compartments()).indexOf(placement.compartment());
            if (compartment < 0) {
                throw Faults.model(
                        "there is no compartment `" + placement.compartment() + "`",
                        "the compartments are " + Stages.shown(scheme.compartments()));
            }
            if (placement instanceof Placement.Share share) {
                Rules.share(share.share());
                seeding.uniform[compartment] = Math.max(0, share.share());
            } else if (placement instanceof Placement.AtDegree at) {
                Rules.share(at.share());
                degrees = degrees == null ? contacts.totalDegrees() : degrees;
                Rules.degreeOccurs(at.degree(), degrees);
                seeding.byDegree.computeIfAbsent(at.degree(), k -> new double[scheme.size()])[compartment] =
                        Math.max(0, at.share());
            } else if (placement instanceof Placement.Nodes nodes) {
                if (nodes.names().isEmpty()) {
                    throw Faults.model(
                            "no node is named for " + placement.compartment(),
                            "name at least one, or give the share 0");
                }
                nodes.names().forEach(name -> seeding.name(name, compartment, contacts));
            }
        }
        for (Placement placement : placements) {
            if (placement instanceof Placement.People seeds && seeds.groups().isEmpty()) {
                seeding.uniform[scheme.compartments().indexOf(seeds.compartment())] =
                        shareOf(seeds.count(), contacts, seeding.named.keySet());
            }
        }
        seeding.byDegree.values().forEach(shares -> Vectors.addScaled(shares, 1, seeding.uniform));
        double total = Arrays.stream(seeding.uniform).sum();
        Rules.sumOfShares(total, "");
        seeding.byDegree.forEach(
                (degree, shares) -> Rules.sumOfShares(Arrays.stream(shares).sum(), " of degree " + degree));
        String first = scheme.compartments().get(0);
        if (placements.stream()
                .anyMatch(placement -> placement instanceof Placement.Share
                        && placement.compartment().equals(first))) {
            Rules.firstShare(first, total);
        }
        seeding.byDegree.values().forEach(Seeding::fillFirst);
        fillFirst(seeding.uniform);
        return seeding;
    }

    /** The share of the nodes other than the {@code named} that makes so many people. {@code contacts} may be null. */
    public static double shareOf(double count, Contacts contacts, Set<Integer> named) {
        double people = contacts == null ? 1 : contacts.size();
        for (int node : named) {
            people -= ((Contacts.Graph) contacts).size(node);
        }
        Rules.seeds(count, people, named.isEmpty() ? "the model has" : "besides the named nodes the model has");
        return count == 0 ? 0 : count / people;
    }

    /** The share of each group that makes so many people in some of them. */
    public static double[] inGroups(double count, List<String> names, Contacts.Graph graph, Set<Integer> named) {
        Set<Integer> groups = new TreeSet<>();
        for (String name : names) {
            int group = graph.nodes().find(Normalizer.normalize(name, Normalizer.Form.NFC));
            if (group < 0 || named.contains(group)) {
                throw Faults.model(
                        "the group \"" + name + "\" is "
                                + (group < 0 ? "not in the network" : "already placed as a whole"),
                        "name another group after `in`");
            }
            groups.add(group);
        }
        double people = groups.stream().mapToDouble(graph::size).sum();
        Rules.seeds(count, people, groups.size() == 1 ? "that group has" : "those groups have");
        double[] shares = new double[graph.nodes().size()];
        groups.forEach(group -> shares[group] = count / people);
        return shares;
    }

    /** With shares that are given for each of these nodes, or degrees; one for the first compartment is only checked. */
    public Seeding with(Scheme scheme, Map<Integer, double[]> tables, NodeValues nodes) {
        if (tables.isEmpty()) {
            return this;
        }
        Seeding more = new Seeding(uniform.clone(), new TreeMap<>(), named, new TreeMap<>());
        byDegree.forEach((degree, shares) -> more.byDegree.put(degree, shares.clone()));
        for (int i = 0; i < nodes.size(); i++) {
            if (nodes.graph() == null || !named.containsKey(i)) {
                check(scheme, tables, nodes, i);
            }
        }
        tables.forEach((compartment, table) -> {
            if (compartment > 0) {
                more.add(
                        compartment,
                        Arrays.stream(table)
                                .map(share -> share > 0 ? Math.min(1, share) : 0)
                                .toArray(),
                        nodes);
            }
        });
        more.byDegree.values().forEach(Seeding::fillFirst);
        fillFirst(more.uniform);
        return more;
    }

    private void check(Scheme scheme, Map<Integer, double[]> tables, NodeValues nodes, int node) {
        try {
            double total = 1 - (byDegree.isEmpty() ? uniform : atDegree(nodes.degree(node)))[0];
            for (double[] table : tables.values()) {
                Rules.share(table[node]);
                total += table[node];
            }
            Rules.sumOfShares(total, "");
            if (tables.containsKey(0)) {
                Rules.firstShare(scheme.compartments().get(0), total);
            }
        } catch (EpigraphException fault) {
            throw Faults.model("for " + nodes.describe(node) + ", " + fault.getMessage(), fault.hint());
        }
    }

    private void add(int compartment, double[] table, NodeValues nodes) {
        if (Arrays.stream(table).allMatch(share -> share == table[0])) {
            uniform[compartment] += table[0];
            byDegree.values().forEach(shares -> shares[compartment] += table[0]);
        } else if (nodes.graph() == null) {
            IntStream.range(0, table.length)
                    .forEach(k ->
                            byDegree.computeIfAbsent(nodes.degree(k), key -> uniform.clone())[compartment] = table[k]);
        } else {
            byNode.put(compartment, table);
        }
    }

    private void name(String name, int compartment, Contacts contacts) {
        int node = contacts instanceof Contacts.Graph graph
                ? graph.nodes().find(Normalizer.normalize(name, Normalizer.Form.NFC))
                : -1;
        if (node < 0 || named.put(node, compartment) != null) {
            throw Faults.model(
                    "the node \"" + name + "\" is " + (node < 0 ? "not in the network" : "placed twice"),
                    "name each node of a graph at most once");
        }
    }

    private static void fillFirst(double[] shares) {

        shares[0] = Math.max(0, 1 - Arrays.stream(shares).skip(1).sum());
    }

    /** Whether anyone starts in a compartment. */
    public boolean occupies(int compartment) {
        return uniform[compartment] > 0
                || named.containsValue(compartment)
                || (byNode.containsKey(compartment)
                        && IntStream.range(0, byNode.get(compartment).length)
                                .anyMatch(i -> byNode.get(compartment)[i] > 0 && !named.containsKey(i)))
                || byDegree.values().stream().anyMatch(shares -> shares[compartment] > 0);
    }

    public boolean isUniform() {
        return byDegree.isEmpty() && named.isEmpty() && byNode.isEmpty();
    }

    /** The infected seeds put back in the compartments that their infections come from. */
    public Seeding withoutInfected(Scheme scheme) {
        int[] origin = IntStream.range(0, scheme.size())
                .map(c -> occupies(c) ? scheme.origin(c) : 0)
                .toArray();
        UnaryOperator<double[]> cure = shares -> {
            double[] cured = new double[shares.length];
            for (int c = 1; c < shares.length; c++) {
                cured[origin[c]] += shares[c];
            }
            fillFirst(cured);
            return cured;
        };
        Seeding cured = of(cure.apply(uniform));
        byDegree.forEach((degree, shares) -> cured.byDegree.put(degree, cure.apply(shares)));
        named.forEach((node, c) -> cured.named.put(node, origin[c]));
        byNode.forEach((c, table) -> {
            if (origin[c] > 0) {
                Vectors.addScaled(cured.byNode.computeIfAbsent(origin[c], key -> new double[table.length]), 1, table);
            }
        });
        // A named node whose shares are now everyone's is dropped, since named nodes force the start to count links on
        // the graph.
        if (cured.byDegree.isEmpty() && cured.byNode.isEmpty() && cured.uniform[0] == 1) {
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
        byNode.forEach((c, table) -> {
            if (c == compartment || compartment == 0) {
                Arrays.setAll(shares, i -> Math.max(0, shares[i] + (compartment == 0 ? -table[i] : table[i])));
            }
        });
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
        if (contacts instanceof Contacts.Graph graph && (graph.hasSizes() || !byNode.isEmpty())) {
            double[] shares = atNodes(graph, compartment);
            return IntStream.range(0, shares.length)
                            .mapToDouble(i -> shares[i] * graph.size(i))
                            .sum()
                    / graph.size();
        }
        DegreeClasses classes = DegreeClasses.of(contacts);
        return Vectors.dot(classes.share(), atClasses(contacts, classes, compartment));
    }

    public double[] atDegree(int degree) {
        return byDegree.getOrDefault(degree, uniform);
    }
}
