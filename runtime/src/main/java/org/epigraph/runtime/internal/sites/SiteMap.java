package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeClasses;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Closure;

/**
 * The sites of a closure on one network.
 *
 * @param contacts null if the model has no network
 * @param classes null unless the sites are degree classes
 * @param nodeAt null unless the nodes are in {@link DegreeOrder}; the links then go by sites, and the names by nodes
 * @param weights the share of everyone in each site; null where all are equal
 */
public record SiteMap(
        Closure.Sites kind, Contacts contacts, DegreeClasses classes, int[] nodeAt, int[] siteOf, double[] weights) {
    /** On fewer nodes a product stays in the processor's cache, and any method is quick. */
    private static final int LARGE_GRAPH = 20_000;

    public static SiteMap of(Closure.Sites kind, ModelInstance instance) {
        return switch (kind) {
            case WHOLE -> new SiteMap(kind, instance.contacts().orElse(null), null, null, null, null);
            case DEGREES -> ofDegrees(instance);
            case NODES -> ofNodes(instance.graph(), instance.networks());
        };
    }

    /**
     * Whether the methods for large graphs apply: {@link DegreeOrder}, and the multistep integrator. The links of a log
     * change too often for either.
     */
    public static boolean isLargeAndStatic(Contacts.Graph graph) {
        return graph.nodes().size() >= LARGE_GRAPH && graph.logs().isEmpty();
    }

    private static SiteMap ofNodes(Contacts.Graph graph, Networks networks) {
        if (!isLargeAndStatic(graph) || graph.commutes()) {
            return inFileOrder(graph);
        }
        DegreeOrder order = DegreeOrder.of(graph, networks);
        return new SiteMap(
                Closure.Sites.NODES,
                new Contacts.Graph(graph.nodes(), graph.layerNames(), order.layers(), graph.notes(), graph.data()),
                null,
                order.nodeAt(),
                order.siteOf(),
                weights(graph, order.nodeAt()));
    }

    public static SiteMap inFileOrder(Contacts.Graph graph) {
        return new SiteMap(Closure.Sites.NODES, graph, null, null, null, weights(graph, null));
    }

    private static double[] weights(Contacts.Graph graph, int[] nodeAt) {
        double everyone = graph.size();
        return !graph.hasSizes()
                ? null
                : IntStream.range(0, graph.nodes().size())
                        .mapToDouble(site -> graph.size(nodeAt == null ? site : nodeAt[site]) / everyone)
                        .toArray();
    }

    public int node(int site) {
        return nodeAt == null ? site : nodeAt[site];
    }

    public int site(int node) {
        return siteOf == null ? node : siteOf[node];
    }

    /** Values of the nodes, in the order of the sites. */
    public double[] placed(double[] ofNodes) {
        return nodeAt == null
                ? ofNodes
                : Arrays.stream(nodeAt).mapToDouble(node -> ofNodes[node]).toArray();
    }

    public SiteMap withLinks(UnaryOperator<Links> change) {
        return new SiteMap(kind, graph().withLayers(change), classes, nodeAt, siteOf, weights);
    }

    /** The sites in the order in which the user knows them. */
    public IntStream listed() {
        return siteOf == null ? IntStream.range(0, count()) : Arrays.stream(siteOf);
    }

    /** The seeding with its named nodes at their sites. */
    public Seeding placed(Seeding seeding) {
        SortedMap<Integer, Integer> named = new TreeMap<>();
        seeding.named().forEach((node, compartment) -> named.put(site(node), compartment));
        SortedMap<Integer, double[]> byNode = new TreeMap<>();
        seeding.byNode().forEach((compartment, shares) -> byNode.put(compartment, placed(shares)));
        return new Seeding(seeding.uniform(), seeding.byDegree(), named, byNode);
    }

    public static SiteMap ofDegrees(ModelInstance instance) {
        DegreeClasses classes = DegreeClasses.of(requireDegrees(instance));
        return new SiteMap(Closure.Sites.DEGREES, requireDegrees(instance), classes, null, null, classes.share());
    }

    /** The model's network, if its degrees describe it. */
    public static Contacts requireDegrees(ModelInstance instance) {
        Contacts contacts = instance.contacts().orElseThrow();
        if (contacts instanceof Contacts.Graph graph && graph.beyondDegrees().isPresent()) {
            throw Faults.model(
                    "the closure `" + instance.method().name() + "` sees only degrees, but the network "
                            + graph.beyondDegrees().get(),
                    "read it with directed = false, weight = none");
        }
        return contacts;
    }

    public int count() {
        return switch (kind) {
            case WHOLE -> 1;
            case NODES -> graph().nodes().size();
            case DEGREES -> classes.count();
        };
    }

    public Contacts.Graph graph() {
        return (Contacts.Graph) contacts;
    }

    public double weight(int site) {
        return weights == null ? 1.0 / count() : weights[site];
    }

    /** The mean over all nodes of the values that start at {@code offset}, one for each site. */
    public double mean(double[] values, int offset) {
        if (weights == null) {
            return Vectors.sum(values, offset, count()) / count();
        }
        // Kahan's sum. Setting up a stream for it would take a quarter of the time of a small model's course.
        double sum = 0;
        double lost = 0;
        for (int k = 0; k < count(); k++) {
            double term = weights[k] * values[offset + k] - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum - lost;
    }

    /** The columns that name a site in a table. */
    public List<String> labelColumns() {
        return kind == Closure.Sites.NODES
                ? List.of("node")
                : contacts.layerNames().stream()
                        .map(name -> name.isEmpty() ? "degree" : "degree_" + name)
                        .toList();
    }

    public List<Object> label(int site) {
        return kind == Closure.Sites.NODES
                ? List.of(graph().nodes().name(node(site)))
                : Arrays.stream(classes.degree())
                        .<Object>map(degrees -> degrees[site])
                        .toList();
    }

    /** What the tables of these sites are called. */
    public String plural() {
        return kind == Closure.Sites.NODES ? "nodes" : "degrees";
    }
}
