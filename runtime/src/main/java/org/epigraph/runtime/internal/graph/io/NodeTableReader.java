package org.epigraph.runtime.internal.graph.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Missing;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TableReader;

/** Reads a table with a row for each node. A row that the graph does not have becomes a node without links. */
public final class NodeTableReader {
    private static final List<String> KEYS = List.of("id", "node", "name");

    private static final int FEW_VALUES = 100;

    private final TableReader table;
    private final List<String> notes;
    private final NodeColumns rows;
    private final List<Integer> candidates;

    /** For each column that might name the nodes, its cell in each row. */
    private final List<List<String>> keys;

    private int[] lines = new int[16];
    private int count;

    private NodeTableReader(TableReader table, List<String> notes) throws IOException {
        this.table = table;
        this.notes = notes;
        this.rows = new NodeColumns(table.source());
        List<String> names = table.names();
        boolean index = names.size() > 1 && Heading.namesIndex(names.get(0));
        this.candidates = IntStream.concat(
                        KEYS.stream().mapToInt(key -> Heading.find(names, key)), IntStream.of(0, index ? 1 : 0))
                .filter(column -> column >= 0)
                .distinct()
                .boxed()
                .toList();
        this.keys =
                candidates.stream().<List<String>>map(any -> new ArrayList<>()).toList();
        names.stream().filter(name -> !name.isEmpty()).forEach(rows::declare);
        names.stream()
                .filter(name -> !name.isEmpty() && Collections.frequency(names, name) > 1)
                .forEach(name -> rows.refuse(name, "two columns have that name"));
        while (table.next()) {
            readRow();
        }
        if (count == 0) {
            throw table.source()
                    .fault(
                            0,
                            "the table has no rows below its header",
                            "give it a header, such as `id,age`, and a row for each node");
        }
    }

    /** The options are those of the form that names the table; only {@code missing} applies to it too. */
    public static <T> T read(
            Path directory, String name, Map<String, Object> options, Function<NodeTableReader, T> use) {
        List<String> notes = new ArrayList<>();
        Map<String, Object> own = options.containsKey("missing") ? Map.of("missing", options.get("missing")) : Map.of();
        return TableReader.read(
                directory, name, own, notes::add, table -> use.apply(new NodeTableReader(table, notes)));
    }

    private void readRow() {
        lines = count < lines.length ? lines : Arrays.copyOf(lines, 2 * count);
        lines[count] = table.line();
        for (int k = 0; k < candidates.size(); k++) {
            keys.get(k).add(table.text(candidates.get(k)));
        }
        for (int column = 0; column < table.names().size(); column++) {
            String name = table.names().get(column);
            String cell = table.text(column);
            if (Missing.isError(cell)) {
                rows.refuse(
                        name,
                        "line " + table.line() + " has " + cell + ", a spreadsheet's mark of a formula that failed");
            } else if (!name.isEmpty() && !table.isMissing(column)) {
                rows.put(count, name, cell);
            }
        }
        count++;
    }

    public int rowCount() {
        return count;
    }

    /** For a graph whose nodes are only numbered: they take the table's names in its order, unless it uses those very numbers. */
    public Contacts.Graph naming(Contacts.Graph graph) {
        if (graph.nodes().size() != count
                || keys.get(0).stream().allMatch(key -> graph.nodes().find(key) >= 0)) {
            return joinedTo(graph);
        }
        NodeNames names = new NodeNames(2 * count);
        keys.get(0).forEach(names::add);
        notes.add("its rows name the nodes in their order");
        return joinedTo(new Contacts.Graph(names, graph.layerNames(), graph.layers(), graph.notes(), graph.data()));
    }

    public Contacts.Graph joinedTo(Contacts.Graph graph) {
        NodeNames nodes = graph.nodes();
        int linked = nodes.size();
        int key = chooseKey(nodes);
        int[] nodeOfRow = new int[count];
        int[] lineOfNode = new int[linked + count];
        for (int row = 0; row < count; row++) {
            String name = keys.get(key).get(row);
            if (name.isEmpty()) {
                throw table.source()
                        .fault(lines[row], "the row names no node", "fill in its " + heading(key) + ", or remove it");
            }
            int node = find(nodes, name) >= 0 ? find(nodes, name) : nodes.add(name);
            if (lineOfNode[node] > 0) {
                throw table.source()
                        .fault(
                                lines[row],
                                "the node " + Source.quote(name) + " is listed twice, first on line "
                                        + lineOfNode[node],
                                "keep one row for each node");
            }
            lineOfNode[node] = lines[row];
            nodeOfRow[row] = node;
        }
        noteStrangers(nodes, linked, lineOfNode);
        Map<String, Attribute> attributes = NodeData.joined(
                List.of(NodeData.NONE.with(rows.build(count, table.hasSemicolons()))),
                List.of(nodeOfRow),
                nodes.size());
        attributes.forEach(this::noteNearTwins);
        Stream.of(NodeData.NAME, NodeData.DEGREE)
                .filter(name -> attributes.containsKey(name)
                        && !name.equals(table.names().get(candidates.get(key))))
                .forEach(name -> notes.add(
                        "node." + name + " is the graph's own, and not this table's column; rename that to use it"));
        return graph.withLayers(links -> links.padded(nodes.size()))
                .with(
                        graph.data().with(attributes),
                        notes.stream()
                                .map(note -> table.source().name() + ": " + note)
                                .toList());
    }

    /** Only for columns of few values, since a column of names may well have such twins. */
    private void noteNearTwins(String name, Attribute attribute) {
        List<String> values = !attribute.isText()
                ? List.of()
                : Arrays.stream(attribute.texts())
                        .filter(Objects::nonNull)
                        .distinct()
                        .limit(FEW_VALUES + 1)
                        .toList();
        NearTwins.among(values)
                .filter(any -> values.size() <= FEW_VALUES)
                .ifPresent(twins -> notes.add(twins + " are two different values of " + name));
    }

    /** A spreadsheet may have made 7.0 of 7. */
    private static int find(NodeNames nodes, String name) {
        int node = nodes.find(name);
        return node < 0 && name.matches("\\d+\\.0*") ? nodes.find(name.substring(0, name.indexOf('.'))) : node;
    }

    private String heading(int key) {
        return "column " + Heading.label(table.names(), candidates.get(key));
    }

    /** The first candidate that names any of the graph's nodes. */
    private int chooseKey(NodeNames nodes) {
        int[] matching = IntStream.range(0, keys.size())
                .filter(k -> keys.get(k).stream().anyMatch(name -> find(nodes, name) >= 0))
                .toArray();
        if (matching.length == 0) {
            throw table.source()
                    .fault(
                            lines[0],
                            "no row names a node of the graph: " + heading(0) + " begins with "
                                    + Source.quote(keys.get(0).get(0)) + ", and the graph with "
                                    + Source.quote(nodes.name(0)),
                            "put the nodes' names in the first column, or in one headed id, name or node");
        }
        int key = matching[0];
        if (matching.length > 1
                && Heading.namesIndex(table.names().get(candidates.get(key)))
                && !keys.get(key).equals(keys.get(matching[1]))
                && keys.get(matching[1]).stream().distinct().count() == count) {
            throw table.source()
                    .fault(
                            0,
                            "the first column could name the nodes, or only count the rows",
                            "head the column of the nodes' names with id");
        }
        if (key > 0) {
            notes.add("the nodes are named by " + heading(key));
        }
        if (nodes.find(table.names().get(candidates.get(key))) >= 0) {
            notes.add("its first line is taken as the header, though it names a node");
        }
        return key;
    }

    private void noteStrangers(NodeNames nodes, int linked, int[] lineOfNode) {
        if (nodes.size() > linked) {
            notes.add("kept " + Numbers.count(nodes.size() - linked, "node") + " without links, such as "
                    + Source.quote(nodes.name(linked)));
        }
        int[] unlisted =
                IntStream.range(0, linked).filter(node -> lineOfNode[node] == 0).toArray();
        if (unlisted.length > 0) {
            notes.add("it has no row for " + Numbers.count(unlisted.length, "node") + " of the graph, such as "
                    + Source.quote(nodes.name(unlisted[0])));
        }
    }
}
