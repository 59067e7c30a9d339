package org.epigraph.runtime.internal.graph.io.building;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Missing;
import org.epigraph.runtime.internal.table.RowFilter;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TableReader;
import org.epigraph.runtime.internal.table.Totals;
import org.epigraph.runtime.internal.table.ValueTable;

/** Reads a table with a row for each node. A row that the graph does not have becomes a node without links. */
public final class NodeTableReader {
    private static final List<String> KEYS = List.of("id", "node", "name");

    private static final Set<String> SHARED_OPTIONS =
            Set.of("nodes", "size", "mobility", "missing", "decimal", "where");
    private static final int FEW_VALUES = 100;

    private final TableReader table;
    private final List<String> notes;

    private final boolean ofGroups;
    private final boolean ofTowns;

    /** What a row stands for, to the user. */
    private final String noun;

    private final List<String> names;
    private final NodeColumns rows;
    private final List<Integer> candidates;

    /** For each column that might name the nodes, its cell in each row. */
    private final List<List<String>> keys;

    private int[] lines = new int[16];
    private int count;

    private NodeTableReader(TableReader table, List<String> notes, int skippedLine) throws IOException {
        this.table = table;
        this.notes = notes;
        this.rows = new NodeColumns(table.source());
        this.ofGroups = GraphBuilder.isOfGroups(table.source());
        this.ofTowns = GraphBuilder.isOfTowns(table.source());
        this.noun = ofTowns ? "town" : ofGroups ? "group" : "node";
        this.names = table.names().isEmpty()
                ? IntStream.range(0, table.width()).mapToObj(table::name).toList()
                : table.names();
        boolean index = names.size() > 1 && Heading.namesIndex(names.get(0));
        this.candidates = IntStream.concat(
                        KEYS.stream().mapToInt(key -> Heading.find(names, key)),
                        IntStream.range(0, ofGroups ? Math.max(1, names.size()) : index ? 2 : 1))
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
        RowFilter filter = RowFilter.of(table);
        while (table.next()) {
            if (table.line() != skippedLine && filter.keeps()) {
                readRow();
            }
        }
        filter.finish(notes::add);
        if (count == 0) {
            throw table.source()
                    .fault(
                            0,
                            "the table has no rows below its header",
                            "give it a header, such as `id,age`, and a row for each " + noun);
        }
    }

    /**
     * Reads the table that the option {@code nodes} names, without any row that sums up the others.
     *
     * @param options those of the form, with a {@code where} only if it is for this table
     * @param known the nodes of the graph, unless the table is to give their number
     */
    public static NodeTableReader read(Path directory, Map<String, Object> options, Optional<NodeNames> known) {
        Map<String, Object> own = new HashMap<>(options);
        own.keySet().retainAll(SHARED_OPTIONS);
        IntFunction<NodeTableReader> without = line -> {
            List<String> notes = new ArrayList<>();
            return TableReader.read(
                    directory,
                    (String) own.get("nodes"),
                    own,
                    contents(own, known),
                    notes::add,
                    table -> new NodeTableReader(table, notes, line));
        };
        NodeTableReader whole = without.apply(0);
        OptionalInt total = whole.totalRow(known);
        if (total.isEmpty()) {
            return whole;
        }
        NodeTableReader rest = without.apply(whole.lines[total.getAsInt()]);
        rest.notes.add("line " + whole.lines[total.getAsInt()] + ", "
                + Source.quote(whole.keys.get(whole.naming()).get(total.getAsInt()))
                + ", is taken as the sum of the others, and is no " + whole.noun);
        return rest;
    }

    private static ValueTable contents(Map<String, Object> options, Optional<NodeNames> known) {
        return new ValueTable(
                options.get("size") instanceof String size ? List.of(size) : List.of(),
                Optional.of(
                        cell -> known.filter(nodes -> find(nodes, cell) >= 0).isPresent()));
    }

    /** The names of the columns of the table that the option {@code nodes} names. */
    public static List<String> columns(Path directory, Map<String, Object> options) {
        return TableReader.read(
                directory,
                (String) options.get("nodes"),
                Map.of(),
                contents(options, Optional.empty()),
                note -> {},
                TableReader::names);
    }

    /** The attribute that holds the sizes of groups. */
    public String sizeColumn() {
        Object size = table.source()
                .column("size")
                .orElseThrow(() -> Faults.model("the groups need sizes", "name their column with `size`"));
        return names.get(table.column(size));
    }

    /** A row that the graph does not have, and that is called a total or has the size of all the others. */
    private OptionalInt totalRow(Optional<NodeNames> known) {
        List<String> labels = keys.get(naming());
        boolean allAreNodes = known.filter(nodes ->
                        nodes.size() >= count && labels.stream().noneMatch(label -> find(nodes, label) >= 0))
                .isPresent();
        double[] sizes = ofGroups
                ? rows.build(count, table.hasSemicolons()).get(sizeColumn()).numbers()
                : null;
        double sum = sizes == null ? 0 : Arrays.stream(sizes).sum();
        boolean oneTooMany = known.filter(nodes -> nodes.size() == count - 1).isPresent();
        return IntStream.of(count - 1, 0)
                .filter(row -> count > 2
                        && !allAreNodes
                        && known.filter(nodes -> find(nodes, labels.get(row)) >= 0)
                                .isEmpty())
                .filter(row -> Totals.isWord(labels.get(row))
                        || (oneTooMany && sizes != null && Totals.isSumOfTheRest(sizes[row], sum, count)))
                .findFirst();
    }

    /** The first candidate that gives each row a name of its own, as a column of countries does not. */
    private int naming() {
        return IntStream.range(0, keys.size())
                .filter(k -> !ofGroups || Set.copyOf(keys.get(k)).size() == count)
                .findFirst()
                .orElse(0);
    }

    private void readRow() {
        lines = count < lines.length ? lines : Arrays.copyOf(lines, 2 * count);
        lines[count] = table.line();
        for (int k = 0; k < candidates.size(); k++) {
            keys.get(k).add(table.text(candidates.get(k)));
        }
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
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
                || keys.get(naming()).stream().allMatch(key -> find(graph.nodes(), key) >= 0)) {
            return joinedTo(graph);
        }
        NodeNames named = new NodeNames(2 * count);
        keys.get(naming()).forEach(named::add);
        notes.add("its rows name the " + noun + "s in their order");
        return joinedTo(new Contacts.Graph(named, graph.layerNames(), graph.layers(), graph.notes(), graph.data()));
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
                        .fault(
                                lines[row],
                                "the row names no " + noun,
                                "fill in its " + heading(key) + ", or remove it");
            }
            int node = find(nodes, name) >= 0 ? find(nodes, name) : nodes.add(name);
            if (lineOfNode[node] > 0) {
                throw table.source()
                        .fault(
                                lines[row],
                                "the " + noun + " " + Source.quote(name) + " is listed twice, first on line "
                                        + lineOfNode[node],
                                "keep one row for each " + noun
                                        + (ofGroups ? "; `where` picks those of one country or year" : ""));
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
                .filter(name -> attributes.containsKey(name) && !name.equals(names.get(candidates.get(key))))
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
        if (values.size() <= FEW_VALUES) {
            NearTwins.among(values).ifPresent(twins -> notes.add(twins + " are two different values of " + name));
        }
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
        if (matching.length == 0 && ofTowns) {
            throw table.source()
                    .fault(
                            lines[0],
                            "no row names a town of the trips, such as " + Source.quote(nodes.name(0)),
                            "give one row for each town, under the name that the trips use");
        }
        if (matching.length == 0) {
            throw table.source()
                    .fault(
                            lines[0],
                            ofGroups
                                    ? "no row names a group of the contact matrix: the table has "
                                            + Numbers.count(count, "row") + " from "
                                            + Source.quote(keys.get(naming()).get(0)) + " on, and the matrix "
                                            + Numbers.count(nodes.size(), "group") + " from "
                                            + Source.quote(nodes.name(0)) + " on"
                                    : "no row names a node of the graph: " + heading(0) + " begins with "
                                            + Source.quote(keys.get(0).get(0)) + ", and the graph with "
                                            + Source.quote(nodes.name(0)),
                            ofGroups
                                    ? "give one row for each group, under the label that the matrix has"
                                    : "put the nodes' names in the first column, or in one headed id, name or node");
        }
        int key = matching[0];
        if (matching.length > 1
                && Heading.namesIndex(names.get(candidates.get(key)))
                && !keys.get(key).equals(keys.get(matching[1]))
                && keys.get(matching[1]).stream().distinct().count() == count) {
            throw table.source()
                    .fault(
                            0,
                            "the first column could name the nodes, or only count the rows",
                            "head the column of the nodes' names with id");
        }
        if (key > 0) {
            notes.add("the " + noun + "s are named by " + heading(key));
        }
        if (!table.names().isEmpty() && nodes.find(names.get(candidates.get(key))) >= 0) {
            notes.add("its first line is taken as the header, though it names a node");
        }
        return key;
    }

    private void noteStrangers(NodeNames nodes, int linked, int[] lineOfNode) {
        if (nodes.size() > linked) {
            notes.add("kept " + Numbers.count(nodes.size() - linked, noun) + " without "
                    + (ofTowns ? "trips" : ofGroups ? "contacts" : "links") + ", such as "
                    + Source.quote(nodes.name(linked)));
        }
        int[] unlisted =
                IntStream.range(0, linked).filter(node -> lineOfNode[node] == 0).toArray();
        if (unlisted.length > 0) {
            notes.add("it has no row for " + Numbers.count(unlisted.length, noun) + " of the "
                    + (ofGroups ? "matrix" : "graph") + ", such as "
                    + Source.quote(nodes.name(unlisted[0])));
        }
    }
}
