package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.graph.io.building.Weights;
import org.epigraph.runtime.internal.table.Cells;
import org.epigraph.runtime.internal.table.Lines;
import org.epigraph.runtime.internal.table.Source;

/** Reads Pajek networks. Relations become layers; with any arcs, an edge is two arcs. */
public final class PajekReader {
    private static final Pattern SECTION = Pattern.compile("\\*\\s*(\\w+)\\s*(?::\\s*(\\d+)\\s*\"?(.*?)\"?)?\\s*");
    private static final Set<String> LINKS = Set.of("arcs", "edges", "arcslist", "edgeslist", "matrix");

    private final Source source;
    private final GraphBuilder graph;
    private final Cells cells = new Cells(Cells.BLANKS);
    private final Weights weights;
    private final Map<String, String> relations = new HashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private String section = "";
    private String relation = "";
    private int size;
    private int firstMode;
    private long matrixEntries;
    private boolean directed;

    public PajekReader(Source source, GraphBuilder graph) {
        this.source = source;
        this.graph = graph;
        this.weights = new Weights(source, false);
    }

    public Contacts.Graph read() throws IOException {
        try (Lines lines = source.lines()) {
            while (lines.nextFilled("%")) {
                if (lines.startsWith('*')) {
                    closeSection(lines);
                    open(lines);
                } else if (section.isEmpty()) {
                    graph.note("line " + lines.number + " is taken as a title");
                } else if (!section.equals("skipped")) {
                    readRow(lines);
                }
            }
            closeSection(lines);
            graph.noteEncoding(lines.usedLegacyEncoding());
        }
        weights.finish();
        graph.relabel(labels);
        return graph.build(directed);
    }

    private void open(Lines lines) {
        String text = lines.text().strip();
        String word = text.substring(1).strip().split("[\\s:]", -1)[0].toLowerCase(Locale.ROOT);
        Matcher parts = SECTION.matcher(text);
        if (word.equals("network") && size > 0) {
            throw lines.fault("a second network begins here", "save each network in a file of its own");
        } else if (word.equals("vertices") && size == 0) {
            size = lines.whole(lines.split(cells), 1, 1, Integer.MAX_VALUE);
            firstMode = cells.count > 2 ? lines.whole(cells, 2, 0, size) : 0;
            graph.addNumbered("", size);
            section = word;
        } else if (LINKS.contains(word) && size > 0) {
            section = word;
            relation = parts.matches() && parts.group(2) != null ? parts.group(2) : "";
            if (!relation.isEmpty() && !parts.group(3).isBlank()) {
                relations.putIfAbsent(relation, parts.group(3).strip());
            }
        } else if (Set.of("partition", "vector", "permutation", "cluster", "hierarchy")
                .contains(word)) {
            graph.note("the " + word + " on line " + lines.number + " is not used");
            section = "skipped";
        } else if (!word.equals("network") && !(word.equals("vertices") && section.equals("skipped"))) {
            throw lines.fault(
                    Source.quote(text) + " is not a section that can stand here",
                    "a file has *Vertices, and then *Arcs, *Edges, their lists, or *Matrix");
        }
    }

    private void closeSection(Lines lines) {
        if (section.equals("matrix") && matrixEntries != matrixSize()) {
            throw lines.fault(
                    "the matrix has " + matrixEntries + " entries, not " + matrixSize(),
                    "it needs one for each pair of vertices");
        }
        matrixEntries = 0;
    }

    private long matrixSize() {
        return firstMode > 0 ? (long) firstMode * (size - firstMode) : (long) size * size;
    }

    /** The option {@code only} may name a relation by its number or by its name. */
    private void useRelation(String number) {
        graph.layer(source.text("only").filter(number::equals).orElse(relations.getOrDefault(number, number)));
    }

    private void readRow(Lines lines) {
        lines.split(cells);
        if (section.equals("vertices")) {
            if (labels.put(lines.whole(cells, 0, 1, size) - 1, cells.text(cells.count > 1 ? 1 : 0)) != null) {
                throw lines.fault("the vertex " + cells.text(0) + " is listed twice", "remove one of its lines");
            }
        } else if (section.equals("matrix")) {
            readEntries(lines);
        } else {
            readLinks(lines);
        }
    }

    private void readEntries(Lines lines) {
        useRelation(relation);
        directed |= firstMode == 0;
        int width = size - firstMode;
        for (int k = 0; k < cells.count; k++, matrixEntries++) {
            double weight = weights.read(cells, k, lines.number);
            if (weight != 0 && matrixEntries < matrixSize()) {
                graph.link(
                        (int) (matrixEntries / width),
                        firstMode + (int) (matrixEntries % width),
                        weight,
                        lines.number,
                        firstMode > 0);
            }
        }
    }

    private void readLinks(Lines lines) {
        boolean prefixed = cells.count > 0 && !cells.isEmpty(0) && cells.bytes[cells.end[0] - 1] == ':';
        useRelation(prefixed ? cells.text(0).replace(":", "") : relation);
        int first = prefixed ? 1 : 0;
        boolean edges = section.startsWith("edges");
        directed |= !edges;
        int from = lines.whole(cells, first, 1, size) - 1;
        if (section.endsWith("list")) {
            for (int k = first + 1; k < cells.count; k++) {
                graph.link(from, lines.whole(cells, k, 1, size) - 1, 1, lines.number, edges);
            }
            return;
        }
        // After the ends comes a weight, or straight away an attribute for drawing, whose name is a short word.
        boolean weighted = !cells.isEmpty(first + 2)
                && !source.isNone("weight")
                && !(cells.count > first + 3
                        && Character.isLetter(cells.bytes[cells.start[first + 2]])
                        && cells.end[first + 2] - cells.start[first + 2] <= 2);
        graph.link(
                from,
                lines.whole(cells, first + 1, 1, size) - 1,
                weighted ? weights.read(cells, first + 2, lines.number) : 1,
                lines.number,
                edges);
    }
}
