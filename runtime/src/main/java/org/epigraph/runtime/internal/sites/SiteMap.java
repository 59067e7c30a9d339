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
import org.epigraph.runtime.spi.Layer;

/**
 * The sites of a closure on one network.
 *
 * @param contacts null if the model has no network
 * @param classes null unless the sites are degree classes
 * @param nodeAt null unless the nodes are in {@link DegreeOrder}; the links then go by sites, and the names by nodes
 */
public record SiteMap(Closure.Sites kind, Contacts contacts, DegreeClasses classes, int[] nodeAt, int[] siteOf) {
    public static SiteMap of(Closure.Sites kind, ModelInstance instance) {
        return switch (kind) {
            case WHOLE -> new SiteMap(kind, instance.contacts().orElse(null), null, null, null);
            case DEGREES -> ofDegrees(instance);
            case NODES -> ofNodes(instance.graph(), instance.networks());
        };
    }

    private static SiteMap ofNodes(Contacts.Graph graph, Networks networks) {
        return DegreeOrder.of(graph, networks)
                .map(order -> new SiteMap(
                        Closure.Sites.NODES,
                        new Contacts.Graph(graph.nodes(), graph.layerNames(), order.layers(), graph.notes()),
                        null,
                        order.nodeAt(),
                        order.siteOf()))
                .orElseGet(() -> inFileOrder(graph));
    }

    public static SiteMap inFileOrder(Contacts.Graph graph) {
        return new SiteMap(Closure.Sites.NODES, graph, null, null, null);
    }

    public SiteMap withLinks(UnaryOperator<Links> change) {
        return new SiteMap(kind, graph().withLayers(change), classes, nodeAt, siteOf);
    }

    /** The sites in the order in which the user knows them. */
    public IntStream listed() {
        return siteOf == null ? IntStream.range(0, count()) : Arrays.stream(siteOf);
    }

    /** The seeding with its named nodes at their sites. */
    public Seeding placed(Seeding seeding) {
        SortedMap<Integer, Integer> named = new TreeMap<>();
        seeding.named().forEach((node, compartment) -> named.put(siteOf == null ? node : siteOf[node], compartment));
        return new Seeding(seeding.uniform(), seeding.byDegree(), named);
    }

    public static SiteMap ofDegrees(ModelInstance instance) {
        return new SiteMap(
                Closure.Sites.DEGREES,
                requireDegrees(instance),
                DegreeClasses.of(requireDegrees(instance)),
                null,
                null);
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
        return classes == null ? 1.0 / count() : classes.share()[site];
    }

    /** The mean over all nodes of the values that start at {@code offset}, one for each site. */
    public double mean(double[] values, int offset) {
        return classes == null ? Vectors.sum(values, offset, count()) / count() : classes.mean(k -> values[offset + k]);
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
                ? List.of(graph().nodes().name(nodeAt == null ? site : nodeAt[site]))
                : Arrays.stream(classes.degree())
                        .<Object>map(degrees -> degrees[site])
                        .toList();
    }

    /** What the tables of these sites are called. */
    public String plural() {
        return kind == Closure.Sites.NODES ? "nodes" : "degrees";
    }

    public Layer layer(String name, Zeros zeros) {
        if (contacts == null) {
            return new ContactLayer(1, null, null, null, zeros);
        }
        int layer = layerNumber(name);
        return new ContactLayer(
                contacts.meanDegree(layer),
                contacts instanceof Contacts.Graph graph ? graph.layers().get(layer) : null,
                classes == null ? null : classes.degree()[layer],
                contacts instanceof Contacts.Degrees degrees ? degrees.layers().get(layer) : null,
                zeros);
    }

    public int layerNumber(String name) {
        int layer = contacts.layerNames().indexOf(name);
        if (layer < 0) {
            throw Faults.model(
                    "the network's layers differ from those that the model was generated for",
                    "generate the model with this network");
        }
        return layer;
    }
}
