package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Delimiters;
import org.epigraph.runtime.internal.table.Lines;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;

/** Reads NetworkX's edge lists, whose lines end in a dictionary, and its two kinds of adjacency list. */
public final class NetworkXReader {
    private static final String SPACES =
            "names that hold the delimiter cannot be told apart; write the file with another delimiter, or as GraphML";

    private final Source source;
    private final GraphBuilder graph;
    private final Attributes attributes;
    private final char delimiter;

    public NetworkXReader(Source source, GraphBuilder graph) throws IOException {
        this.source = source;
        this.graph = graph;
        this.attributes = new Attributes(source, graph);
        this.delimiter = delimiter(source, rows(new String(TextFiles.start(source), StandardCharsets.UTF_8)));
    }

    /** The whole lines that are no comments. */
    private static List<String> rows(String start) {
        List<String> lines =
                start.replace("\uFEFF", "").lines().map(String::strip).toList();
        return lines.stream()
                .limit(start.length() < TextFiles.SNIFFED / 2 ? lines.size() : lines.size() - 1)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(400)
                .toList();
    }

    /** It stands before a dictionary. Without any, it is the first that cuts most of the lines that have several names. */
    private static char delimiter(Source source, List<String> rows) {
        Optional<String> stated = source.text("delimiter");
        if (stated.isPresent()) {
            return (char) Delimiters.named(stated.get());
        }
        Pattern beforeDictionary = Pattern.compile("([\\t;,| ])\\{['\"}]");
        return rows.stream()
                .map(beforeDictionary::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1).charAt(0))
                .findFirst()
                .orElseGet(() -> Stream.of('\t', ';', ',', '|')
                        .filter(c -> rows.stream()
                                                .filter(row ->
                                                        PythonText.split(row, c).size() > 1)
                                                .count()
                                        * 2
                                > rows.stream()
                                        .filter(row -> row.chars().anyMatch(d -> d == ' ' || d == c))
                                        .count())
                        .findFirst()
                        .orElse(' '));
    }

    /** Which of these formats the start of a file shows, if any. */
    static Optional<FileFormat> recognise(Source source, String start) {
        List<String> lines = rows(start);
        char delimiter = delimiter(source, lines);
        List<List<String>> rows = lines.stream()
                .map(line -> PythonText.split(line, delimiter))
                .filter(row -> !row.isEmpty())
                .toList();
        if (rows.isEmpty()
                || source.isWorkbook()
                || Stream.of("source", "target", "header").anyMatch(source::has)) {
            return Optional.empty();
        }
        Predicate<List<String>> described = row -> PythonText.isDictionary(row.get(row.size() - 1));
        boolean tuples = rows.stream()
                .allMatch(row -> row.size() == 2 && row.stream().anyMatch(cell -> cell.matches("\\(.*,.*\\)")));
        if (rows.stream().anyMatch(described)
                && !described.test(rows.get(0))
                && rows.get(0).get(rows.get(0).size() - 1).matches("\\d+")) {
            return Optional.of(FileFormat.MULTILINE_ADJACENCY_LIST);
        }
        if (isStamped(start)
                || source.hasExtension("adjlist")
                || (delimiter == ' ' && listsNeighbours(rows, start.length() < TextFiles.SNIFFED / 2))) {
            return Optional.of(FileFormat.ADJACENCY_LIST);
        }
        return described.test(rows.get(0)) || tuples ? Optional.of(FileFormat.NETWORKX_EDGES) : Optional.empty();
    }

    /** NetworkX heads an adjacency list with the command and the time. */
    private static boolean isStamped(String start) {
        return start.lines().limit(2).anyMatch(line -> line.matches("# GMT \\w{3} \\w{3} .*"));
    }

    /** One row for each node that is named anywhere, of which the last has no neighbour left to list. */
    private static boolean listsNeighbours(List<List<String>> rows, boolean complete) {
        Set<String> heads = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
        return complete
                && heads.size() == rows.size()
                && rows.size() > 1
                && rows.get(rows.size() - 1).size() == 1
                && rows.stream().allMatch(heads::containsAll);
    }

    public Contacts.Graph readEdges() throws IOException {
        return read((cells, lines) -> {
            boolean described = PythonText.isDictionary(cells.get(cells.size() - 1));
            if (cells.size() != (described ? 3 : 2)) {
                throw lines.fault(
                        "the line has " + Numbers.count(cells.size() - (described ? 1 : 0), "name")
                                + ", where a link has two",
                        SPACES);
            }
            link(graph.nodes.add(cells.get(0)), graph.nodes.add(cells.get(1)), described ? cells.get(2) : "{}", lines);
        });
    }

    public Contacts.Graph readAdjacencyList() throws IOException {
        boolean stamped = isStamped(new String(TextFiles.start(source), StandardCharsets.UTF_8));
        graph.layer("");
        graph.note(
                "read as an adjacency list: each line has a node, and then its neighbours (format = \"edges\" overrides that)");
        BitSet heads = new BitSet();
        Contacts.Graph built = read((cells, lines) -> {
            int node = graph.nodes.add(cells.get(0).replaceFirst(":$", ""));
            heads.set(node);
            cells.stream().skip(1).forEach(name -> graph.link(node, graph.nodes.add(name), 1, lines.number));
        });
        // NetworkX gives every node a line, so a name without one is part of a longer name.
        if (stamped && heads.cardinality() < built.size()) {
            throw source.fault(
                    0, Source.quote(built.nodes().name(heads.nextClearBit(0))) + " has no line of its own", SPACES);
        }
        return built;
    }

    public Contacts.Graph readMultiline() throws IOException {
        int[] node = {0};
        int[] awaited = {0};
        Contacts.Graph built = read((cells, lines) -> {
            boolean described = cells.size() == 2 && PythonText.isDictionary(cells.get(1));
            if (awaited[0] == 0 && cells.size() == 2 && cells.get(1).matches("\\d{1,9}")) {
                node[0] = graph.nodes.add(cells.get(0));
                awaited[0] = Integer.parseInt(cells.get(1));
            } else if (awaited[0]-- > 0 && (described || cells.size() == 1)) {
                link(node[0], graph.nodes.add(cells.get(0)), described ? cells.get(1) : "{}", lines);
            } else {
                throw lines.fault(
                        "in this adjacency list a node and its degree are followed by a line for each neighbour, and this line does not fit",
                        SPACES);
            }
        });
        if (awaited[0] > 0) {
            throw source.fault(0, "the adjacency list ends inside a node's neighbours", "it may have been cut short");
        }
        return built;
    }

    private void link(int from, int to, String dictionary, Lines lines) {
        Map<String, String> values = PythonText.dictionary(dictionary);
        attributes.chooseLayer(values, lines.number);
        graph.link(from, to, attributes.weight(values, false, lines.number), lines.number);
    }

    private Contacts.Graph read(BiConsumer<List<String>, Lines> row) throws IOException {
        try (Lines lines = source.lines()) {
            while (lines.nextFilled("#")) {
                List<String> cells = PythonText.split(lines.text(), delimiter);
                if (!cells.isEmpty()) {
                    row.accept(cells, lines);
                }
            }
            graph.noteEncoding(lines.usedLegacyEncoding());
        }
        attributes.finish();
        return graph.build(false);
    }
}
