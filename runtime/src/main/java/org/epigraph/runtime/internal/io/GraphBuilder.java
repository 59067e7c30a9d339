package org.epigraph.runtime.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Limits;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.network.Contacts;
import org.epigraph.runtime.internal.network.LinkList;
import org.epigraph.runtime.internal.network.Links;
import org.epigraph.runtime.internal.network.NodeNames;

/** Takes the links that a reader finds, applies the options that all formats share, and notes what it changed. */
final class GraphBuilder {
    private static final int MAX_LAYERS = 100;

    final NodeNames nodes;
    private final Source source;
    private final boolean keepLoops;
    private final String only;
    private final Map<String, LinkList> layers = new LinkedHashMap<>();
    private final Set<String> otherLayers = new TreeSet<>();
    private final List<String> notes = new ArrayList<>();
    private long expectedLinks;
    private String layerName;
    private LinkList layer;
    private long loops;
    private long zeros;

    GraphBuilder(Source source) throws IOException {
        this.source = source;
        this.nodes = new NodeNames((int) Math.min(Limits.NODES, 65_536 + Files.size(source.path()) / 2));
        this.keepLoops = source.flag("selfLoops").orElse(false);
        this.only = source.text("only").orElse(null);
    }

    void note(String note) {
        notes.add(note);
    }

    /** Saves growing the list of a file that has one layer. */
    void expect(long links) {
        Limits.requireHeap(14.0 * links, "reading about " + links + " links");
        expectedLinks = links;
    }

    /** Links go to this layer from now on; "" in a file without layers. */
    void layer(String name) {
        if (name.equals(layerName)) {
            return;
        }
        layerName = name;
        if (only != null && !only.equals(name)) {
            otherLayers.add(name);
            layer = null;
            return;
        }
        layer = layers.computeIfAbsent(
                only == null ? name : "", key -> new LinkList(name.isEmpty() ? expectedLinks : 0));
        if (layers.size() > MAX_LAYERS) {
            throw Faults.limit(
                    source.name() + " has more than " + MAX_LAYERS + " layers",
                    "check that `layer` names the right column, or pick one layer with `only`");
        }
    }

    void link(int from, int to, double weight, int line) {
        if (layer != null && from == to && !keepLoops) {
            loops++;
        } else if (layer != null) {
            zeros += weight == 0 ? 1 : 0;
            layer.add(from, to, weight, line);
        }
    }

    /** The option {@code directed} overrides what the file declares. */
    Contacts.Graph build(boolean declaredDirected) {
        if (nodes.size() == 0) {
            throw source.fault(0, "the file has no nodes and no links", "list one link on each line, as in `ann,bo`");
        }
        if (only != null && layers.isEmpty()) {
            throw source.fault(
                    0,
                    "there is no layer " + Source.quote(only),
                    otherLayers.stream().allMatch(String::isEmpty)
                            ? "name the column of the layers with `layer`"
                            : "the layers are "
                                    + String.join(
                                            ", ", otherLayers.stream().limit(20).toList()));
        }
        if (layers.isEmpty()) {
            layers.put("", new LinkList(0));
        }
        boolean directed = source.flag("directed").orElse(declaredDirected);
        String repeats = source.text("repeats").orElse("once");
        long listed = layers.values().stream().mapToLong(LinkList::size).sum();
        List<Links> built = layers.values().stream()
                .map(list -> list.build(
                        nodes.size(),
                        directed,
                        LinkList.Repeats.valueOf(repeats.toUpperCase(Locale.ROOT)),
                        this::conflict))
                .toList();
        long links = built.stream()
                .mapToLong(each -> directed || keepLoops ? each.count() : each.source().length / 2)
                .sum();
        noteChanges(listed - zeros - links, repeats, directed);
        return new Contacts.Graph(nodes, List.copyOf(layers.keySet()), built, List.copyOf(notes));
    }

    private void noteChanges(long merged, String repeats, boolean directed) {
        if (merged > 0) {
            note("merged " + Numbers.count(merged, "repeat") + " of a pair (repeats = \"" + repeats + "\""
                    + (directed ? ")" : "; a,b and b,a are one pair unless directed = true)"));
        }
        if (loops > 0) {
            note("dropped " + Numbers.count(loops, "self-loop")
                    + "; the nodes stay (selfLoops = true keeps the loops)");
        }
        if (zeros > 0) {
            note("dropped " + Numbers.count(zeros, "link") + " of weight 0; the nodes stay");
        }
        if (!otherLayers.isEmpty()) {
            note("left out the links of " + Numbers.count(otherLayers.size(), "other layer") + "; their nodes stay");
        }
    }

    private EpigraphException conflict(int from, int to, int firstLine, int secondLine) {
        return source.fault(
                secondLine,
                "the link from " + Source.quote(nodes.name(from)) + " to " + Source.quote(nodes.name(to))
                        + " has another weight " + (firstLine > 0 ? "on line " + firstLine : "further up"),
                "say what a repeated pair means with repeats = \"sum\" or \"max\"; if a,b and b,a are different"
                        + " links, add directed = true");
    }
}
