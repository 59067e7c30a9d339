package org.epigraph.runtime.internal.graph.io.formats;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Source;

/** Reads GraphML. Nodes go by their ids, unless those are only a tool's numbering. */
public final class GraphMlReader extends XmlReader {
    /** Stands for the keys under which yEd keeps shapes and colours. */
    private static final String DRAWING = "";

    private final Map<String, String> keyNames = new HashMap<>();
    private final Map<String, String> defaults = new HashMap<>();
    private final Map<String, String> nodeDefaults = new HashMap<>();
    private boolean directedByDefault;
    private int graphs;

    public GraphMlReader(Source source, GraphBuilder graph) {
        super(source, graph, "graphml");
    }

    @Override
    void element() throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "key" -> key();
            case "graph" -> {
                if (++graphs > 1) {
                    throw source.fault(line(), "a second graph begins here", "save each graph in a file of its own");
                }
                directedByDefault = "directed".equals(attribute("edgedefault"));
                directed = directedByDefault;
            }
            case "node" -> node();
            case "edge" -> edge();
            case "hyperedge" -> throw source.fault(line(), "a hyperedge cannot be read", "list its pairs as edges");
            default -> {}
        }
    }

    private void key() throws XMLStreamException {
        String id = attribute("id");
        String name = attribute("yfiles.type") != null
                ? DRAWING
                : Objects.requireNonNullElse(attribute("attr.name"), String.valueOf(id));
        String owner = Objects.requireNonNullElse(attribute("for"), "all");
        keyNames.put(id, name);
        Optional.ofNullable(children().get("default")).ifPresent(value -> {
            if (!owner.equals("node") && !owner.equals("graph")) {
                defaults.put(name, value);
            }
            if (owner.equals("node") || owner.equals("all")) {
                nodeDefaults.put(name, value);
            }
        });
    }

    private void node() throws XMLStreamException {
        String id = attribute("id");
        int node = nodes.declare(id, line());
        Map<String, String> values = children();
        graph.nodeColumns.putAll(node, nodeDefaults);
        graph.nodeColumns.putAll(node, values);
        // igraph and yEd number their nodes n0, n1 and so on, and keep the real names in an attribute.
        if (id.matches("n\\d+")) {
            Optional.ofNullable(values.getOrDefault("name", values.get("label")))
                    .ifPresent(label -> labels.put(node, label));
        }
    }

    private void edge() throws XMLStreamException {
        int line = line();
        int from = nodes.end(attribute("source"), line);
        int to = nodes.end(attribute("target"), line);
        boolean arc = attribute("directed") == null
                ? directedByDefault
                : Set.of("true", "1").contains(attribute("directed"));
        directed |= arc;
        Map<String, String> values = new HashMap<>(defaults);
        values.putAll(children());
        values.remove(DRAWING);
        attributes.chooseLayer(values, line);
        graph.link(
                from,
                to,
                attributes.weight(values, false, line),
                line,
                !arc && (directedByDefault || !source.has("directed")));
    }

    /** Reads to the end of this element, and gives the text of each child under its attribute's name. */
    private Map<String, String> children() throws XMLStreamException {
        Map<String, String> values = new HashMap<>();
        StringBuilder text = new StringBuilder();
        String name = "";
        for (long depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && ++depth == 2) {
                if (Set.of("graph", "node", "edge").contains(xml.getLocalName())) {
                    throw source.fault(
                            line(), "nested graphs cannot be read", "ungroup the nodes, and export the network again");
                }
                name = attribute("key") == null
                        ? xml.getLocalName()
                        : keyNames.getOrDefault(attribute("key"), attribute("key"));
                text.setLength(0);
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("NodeLabel")) {
                if (xml.next() == XMLStreamConstants.CHARACTERS
                        && !xml.getText().isBlank()) {
                    values.putIfAbsent("label", xml.getText().strip());
                }
                depth += xml.isEndElement() ? -1 : xml.isStartElement() ? 1 : 0;
            } else if (event == XMLStreamConstants.END_ELEMENT && --depth == 1) {
                values.put(name, text.toString().strip());
            } else if (xml.isCharacters() && depth == 2) {
                text.append(xml.getText());
            }
        }
        return values;
    }
}
