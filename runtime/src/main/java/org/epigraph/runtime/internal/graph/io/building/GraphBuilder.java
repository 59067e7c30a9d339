package org.epigraph.runtime.internal.graph.io.building;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.LinkList;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;

/** Takes the links that a reader finds, applies the options that all formats share, and notes what it changed. */
public final class GraphBuilder {
    private static final int MAX_LAYERS = 100;

    public final NodeNames nodes;
    public final NodeColumns nodeColumns;

    private final Source source;
    private final boolean keepLoops;
    private final String only;
    private final Map<String, LinkList> layers = new LinkedHashMap<>();
    private final Set<String> otherLayers = new TreeSet<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<LinkList, BitSet> twoWay = new HashMap<>();
    private final boolean weighs;
    private NodeNames names;
    private long expectedLinks;
    private String layerName;
    private LinkList layer;
    private long loops;
    private long zeros;
    private boolean notesRepeats = true;
    private String usualRepeats = "once";

    public GraphBuilder(Source source) throws IOException {
        this.source = source;
        this.nodes = new NodeNames((int) Math.min(Limits.NODES, 65_536 + Files.size(source.path()) / 2));
        this.names = nodes;
        this.nodeColumns = new NodeColumns(source);
        this.weighs = !source.isNone("weight");
        this.keepLoops = source.flag("selfLoops").orElse(false);
        this.only = source.text("only").orElse(null);
        source.notes().forEach(this::note);
    }

    /** Whether it is a file of a {@code mixing(...)}, so that a message speaks of contacts and groups. */
    public static boolean isOfGroups(Source source) {
        return source.has("size");
    }

    /** Whether it is a file of a {@code commuting(...)}, whose groups are towns. */
    public static boolean isOfTowns(Source source) {
        return source.has("mobility");
    }

    public void note(String note) {
        if (notes.size() < 100) {
            notes.add(note);
        }
    }

    public void noteOnce(String note) {
        if (!notes.contains(note)) {
            note(note);
        }
    }

    /** Saves growing the list of a file that has one layer. */
    public void expect(long links) {
        Limits.requireHeap(14.0 * links, "reading about " + links + " links");
        expectedLinks = links;
    }

    /** Links go to this layer from now on; "" in a file without layers. */
    public void layer(String name) {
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

    public void link(int from, int to, double weight, int line) {
        link(from, to, weight, line, false);
    }

    /** Links between nodes that are named by these numbers, from the lines up to {@code lastLine}. */
    public void links(int[] ends, int count, int lastLine) {
        Workers.inShortRuns(0, count, (from, to) -> links(ends, from, to, lastLine - count + 1));
    }

    private void links(int[] ends, int from, int to, int firstLine) {
        // In a loop of their own, the look-ups wait for memory together.
        nodes.replaceByNodes(ends, 2 * from, 2 * to);
        for (int k = layer == null ? from : layer.addPlain(ends, from, to); k < to; k++) {
            link(ends[2 * k], ends[2 * k + 1], 1, firstLine + k);
        }
    }

    /** With {@code bothWays}, it is two links should the graph turn out to be directed. */
    public void link(int from, int to, double weight, int line, boolean bothWays) {
        if (layer != null && from == to && !keepLoops) {
            loops++;
        } else if (layer != null) {
            if (bothWays) {
                twoWay.computeIfAbsent(layer, key -> new BitSet()).set(layer.size());
            }
            zeros += weight == 0 ? 1 : 0;
            layer.add(from, to, weighs ? weight : 1, line);
        }
    }

    /** For a format in which the lines of a pair add up. */
    public void addRepeatsByDefault() {
        usualRepeats = "sum";
    }

    /** For a log, in which a pair is listed each time that it meets. */
    public void expectRepeats() {
        usualRepeats = "max";
        notesRepeats = false;
    }

    public void noteDeclaredSize(int declared) {
        if (declared != nodes.size()) {
            note("the file's head speaks of " + declared + " nodes, but its rows name " + nodes.size());
        }
    }

    /** Adds the nodes "1" to {@code count}, each after the prefix. */
    public void addNumbered(String prefix, int count) {
        if (count > Limits.NODES) {
            throw Faults.limit(
                    source.name() + " declares " + count + " nodes, and the limit is " + Limits.NODES,
                    "check its size line");
        }
        Limits.requireHeap(60.0 * count, count + " nodes");
        IntStream.rangeClosed(1, count).forEach(number -> nodes.add(prefix + number));
    }

    /** Names the nodes by their labels, unless that would give two of them one name. Their ids still find them. */
    public void relabel(Map<Integer, String> labels) {
        if (labels.isEmpty()) {
            return;
        }
        NodeNames named = new NodeNames(2 * nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            String label = labels.getOrDefault(i, "").isEmpty() ? nodes.name(i) : labels.get(i);
            if (named.add(label) != i) {
                note("the label " + Source.quote(label) + " is not unique, so the nodes go by their ids");
                return;
            }
        }
        names = named.alsoKnownAs(nodes);
    }

    public void noteEncoding(boolean legacy) {
        if (legacy) {
            note(TextFiles.LEGACY_NOTE);
        }
    }

    /** For a file with one layer that lists each link once in each direction. */
    public boolean isSymmetric() {
        Links arcs = layers.isEmpty() ? null : layers.get("").build(nodes.size(), true);
        Links back = arcs == null ? null : arcs.reversed();
        return arcs == null
                || (Arrays.equals(arcs.first(), back.first())
                        && Arrays.equals(arcs.source(), back.source())
                        && Arrays.equals(arcs.weight(), back.weight()));
    }

    /** Where {@link #isSymmetric} holds, the two directions are one link and no repeat. */
    public Contacts.Graph buildFromBothHalves() {
        return finish(true).withLayers(arcs -> new Links(arcs.first(), arcs.source(), arcs.weight(), false));
    }

    /** The option {@code directed} overrides what the file declares. */
    public Contacts.Graph build(boolean declaredDirected) {
        return finish(source.flag("directed").orElse(declaredDirected));
    }

    private Contacts.Graph finish(boolean directed) {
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
        if (directed) {
            twoWay.forEach(LinkList::mirror);
        }
        if (names.size() <= NearTwins.COMPARED) {
            NearTwins.among(names.all()).ifPresent(twins -> note(twins + " are two different nodes"));
        }
        String repeats = source.text("repeats").orElse(usualRepeats);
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
        return new Contacts.Graph(
                names,
                layers.keySet().stream()
                        .map(name -> name.isEmpty() && layers.size() > 1 ? "unnamed" : name)
                        .toList(),
                built,
                List.copyOf(notes),
                NodeData.NONE.with(nodeColumns.build(nodes.size(), false)));
    }

    private void noteChanges(long merged, String repeats, boolean directed) {
        if (merged > 0 && notesRepeats) {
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
                "the link from " + Source.quote(names.name(from)) + " to " + Source.quote(names.name(to))
                        + " has another weight " + (firstLine > 0 ? "on line " + firstLine : "further up"),
                "say what a repeated pair means with repeats = \"sum\" or \"max\"; if a,b and b,a are different"
                        + " links, add directed = true");
    }
}
