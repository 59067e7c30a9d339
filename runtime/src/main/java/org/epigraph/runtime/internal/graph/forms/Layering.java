package org.epigraph.runtime.internal.graph.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Stamp;

/** Joins networks into the layers of one. */
final class Layering {
    private Layering() {}

    static Contacts join(Map<String, Contacts> layers) {
        if (layers.isEmpty()) {
            throw Faults.model("layers(...) has no layer", "write layers(casual: ..., close: ...)");
        }
        List<String> names = List.copyOf(layers.keySet());
        List<String> notes = new ArrayList<>();
        layers.forEach((name, layer) -> {
            requireFlat(layer, name);
            if (layer.commutes()) {
                throw Faults.model(
                        "the layer `" + name + "` is commuting(...), which cannot be a layer",
                        "put it after `on` by itself, or give the contacts between the towns to mixing(...)");
            }
            layer.notes().forEach(note -> notes.add("layer " + name + ": " + note));
        });
        if (layers.values().stream().allMatch(Contacts.Graph.class::isInstance)) {
            return byName(
                    names,
                    layers.values().stream().map(Contacts.Graph.class::cast).toList(),
                    notes);
        }
        layers.forEach((name, layer) -> {
            if (layer instanceof Contacts.Graph) {
                notes.add("layer " + name + ": beside a distribution, only the graph's degrees are used");
            }
        });
        return new Contacts.Degrees(
                names,
                names.stream().map(name -> distribution(layers.get(name), name)).toList(),
                1,
                notes);
    }

    /** The degrees of a network that has no layers; {@code role} names it in a message. */
    static DegreeDistribution distribution(Contacts contacts, String role) {
        requireFlat(contacts, role);
        if (contacts instanceof Contacts.Graph graph) {
            graph.beyondDegrees().ifPresent(reason -> {
                throw Faults.model(
                        "`" + role + "` " + reason + ", so it cannot serve as a degree distribution",
                        "read it with directed = false, weight = none");
            });
            return DegreeDistribution.of(graph.layers().get(0));
        }
        return ((Contacts.Degrees) contacts).layers().get(0);
    }

    private static void requireFlat(Contacts contacts, String role) {
        if (contacts.layered()) {
            throw Faults.model(
                    "`" + role + "` has layers of its own", "name one layer here; a file's can be picked with `only`");
        }
    }

    private static Contacts byName(List<String> names, List<Contacts.Graph> graphs, List<String> notes) {
        NodeNames nodes = new NodeNames(
                graphs.stream().mapToInt(graph -> graph.nodes().size()).sum());
        List<int[]> numbers = graphs.stream()
                .map(graph -> IntStream.range(0, graph.nodes().size())
                        .map(i -> nodes.add(graph.nodes().name(i)))
                        .toArray())
                .toList();
        List<Links> layers = new ArrayList<>();
        for (int layer = 0; layer < graphs.size(); layer++) {
            layers.add(graphs.get(layer).layers().get(0).renumbered(numbers.get(layer), nodes.size()));
            int absent = nodes.size() - numbers.get(layer).length;
            if (absent > 0) {
                notes.add("layer " + names.get(layer) + " does not name " + absent + " of the " + nodes.size()
                        + " nodes; they have no links in it");
            }
        }
        shareTheEarliestRow(layers, notes);
        Map<String, Attribute> attributes =
                NodeData.joined(graphs.stream().map(Contacts.Graph::data).toList(), numbers, nodes.size());
        return new Contacts.Graph(nodes, names, layers, notes, new NodeData(attributes, sizes(graphs, numbers, nodes)));
    }

    /** Each log has counted from its own first row, so one that begins later would come too early. */
    private static void shareTheEarliestRow(List<Links> layers, List<String> notes) {
        List<ContactLog.Origin> origins = layers.stream()
                .map(Links::log)
                .filter(Objects::nonNull)
                .map(ContactLog::origin)
                .toList();
        BiPredicate<ContactLog.Origin, ContactLog.Origin> alike =
                (a, b) -> a.kind() == b.kind() || (a.isDated() && b.isDated());
        if (origins.stream().anyMatch(origin -> !alike.test(origin, origins.get(0)))) {
            notes.add("the logs write their times in different ways, so each kind counts from its own earliest row");
        }
        if (origins.stream()
                .anyMatch(origin -> origin.isDated()
                        && origins.stream().anyMatch(other -> other.isDated() && other.unit() != origin.unit()))) {
            notes.add("the logs have different values of `unit`, so their times pass at different speeds");
        }
        layers.replaceAll(links -> {
            if (links.log() == null) {
                return links;
            }
            ContactLog.Origin own = links.log().origin();
            // Plain numbers in different units meet in the model's time.
            double earliest = origins.stream()
                    .filter(other -> alike.test(own, other))
                    .mapToDouble(other ->
                            own.kind() == Stamp.Kind.NUMBER ? other.time() * (own.unit() / other.unit()) : other.time())
                    .min()
                    .orElseThrow();
            return links.with(links.log().countedFrom(earliest, own.unit()));
        });
    }

    /** Null where the nodes are single people. */
    private static double[] sizes(List<Contacts.Graph> graphs, List<int[]> numbers, NodeNames nodes) {
        if (graphs.stream().noneMatch(Contacts.Graph::hasSizes)) {
            return null;
        }
        if (!graphs.stream().allMatch(Contacts.Graph::hasSizes)) {
            throw Faults.model(
                    "some layers are groups with sizes, and others are graphs of single people",
                    "use mixing(...) for every layer, or for none");
        }
        double[] sizes = new double[nodes.size()];
        for (int layer = 0; layer < graphs.size(); layer++) {
            for (int i = 0; i < numbers.get(layer).length; i++) {
                int node = numbers.get(layer)[i];
                if (sizes[node] > 0 && sizes[node] != graphs.get(layer).size(i)) {
                    throw Faults.data(
                            "the layers give the group \"" + nodes.name(node) + "\" different sizes",
                            "give them the same table of groups");
                }
                sizes[node] = graphs.get(layer).size(i);
            }
        }
        return sizes;
    }
}
