package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.table.Cells;
import org.epigraph.runtime.internal.table.Lines;
import org.epigraph.runtime.internal.table.Source;

/** Reads the multiplex files of the multinet library, in which # begins a section and -- a comment. */
public final class MultinetReader {
    private final Source source;
    private final GraphBuilder graph;
    private final Attributes attributes;
    private final Set<String> directedLayers = new HashSet<>();

    /** The names of the links' attributes, for each layer and under "" for all. */
    private final Map<String, List<String>> declared = new HashMap<>();

    private String section = "EDGES";
    private boolean directed;

    public MultinetReader(Source source, GraphBuilder graph) {
        this.source = source;
        this.graph = graph;
        this.attributes = new Attributes(source, graph);
    }

    public Contacts.Graph read() throws IOException {
        Cells cells = new Cells((byte) ',');
        try (Lines lines = source.lines()) {
            while (lines.nextFilled("--")) {
                if (lines.startsWith('#')) {
                    section = lines.text()
                            .strip()
                            .substring(1)
                            .strip()
                            .toUpperCase(Locale.ROOT)
                            .replaceFirst("^TYPE\\s+MULTIPLEX", "TYPE");
                } else if (lines.split(cells).count > 0) {
                    readRow(cells.texts(), lines);
                }
            }
            graph.noteEncoding(lines.usedLegacyEncoding());
        }
        attributes.finish();
        return graph.build(directed);
    }

    private void readRow(List<String> row, Lines lines) {
        switch (section) {
            case "TYPE" -> {
                if (!row.get(0).equalsIgnoreCase("multiplex")) {
                    throw lines.fault(
                            "only multiplex networks can be read, with no links between layers",
                            "keep the links within each layer");
                }
            }
            case "LAYERS" -> {
                if (row.stream().skip(1).anyMatch("DIRECTED"::equalsIgnoreCase)) {
                    directedLayers.add(row.get(0));
                }
                graph.layer(row.get(0));
            }
            case "ACTORS", "VERTICES", "NODES" -> graph.nodes.add(row.get(0));
            case "EDGE ATTRIBUTES" ->
                declared.computeIfAbsent(row.size() > 2 ? row.get(0) : "", key -> new ArrayList<>())
                        .add(row.get(row.size() > 2 ? 1 : 0));
            case "EDGES" -> readLink(row, lines);
            case "VERSION", "ACTOR ATTRIBUTES", "NODE ATTRIBUTES", "VERTEX ATTRIBUTES" -> {}
            default ->
                throw lines.fault(
                        "this is in the unknown section " + Source.quote(section),
                        "in this format # begins a section, and -- a comment");
        }
    }

    private void readLink(List<String> row, Lines lines) {
        if (row.size() < 3 || row.subList(0, 3).contains("")) {
            throw lines.fault("a link needs two actors and a layer", "write it as `ann,bo,work`");
        }
        List<String> names =
                Lists.join(declared.getOrDefault(row.get(2), List.of()), declared.getOrDefault("", List.of()));
        if (row.size() > 3 + names.size()) {
            throw lines.fault(
                    "the row has more values than its layer has attributes", "declare them under #EDGE ATTRIBUTES");
        }
        Map<String, String> values = new HashMap<>();
        IntStream.range(0, names.size())
                .forEach(k -> values.put(names.get(k), 3 + k < row.size() ? row.get(3 + k) : ""));
        boolean arc = directedLayers.contains(row.get(2));
        directed |= arc;
        graph.layer(row.get(2));
        graph.link(
                graph.nodes.add(row.get(0)),
                graph.nodes.add(row.get(1)),
                attributes.weight(values, true, lines.number),
                lines.number,
                !arc && !directedLayers.isEmpty());
    }
}
