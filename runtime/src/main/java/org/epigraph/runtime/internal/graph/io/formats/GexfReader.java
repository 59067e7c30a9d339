package org.epigraph.runtime.internal.graph.io.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Source;

/** Reads GEXF, the format of Gephi. Nodes go by their labels if those are all different, and else by their ids. */
public final class GexfReader extends XmlReader {
    /** The titles of the links' attributes by their ids, and their defaults by their titles. */
    private final Map<String, String> titles = new HashMap<>();

    private final Map<String, String> defaults = new HashMap<>();

    /** The same for the nodes. */
    private final Map<String, String> nodeTitles = new HashMap<>();

    private final Map<String, String> nodeDefaults = new HashMap<>();
    private final Set<String> givenToNode = new HashSet<>();
    private int node = -1;
    private boolean ofLinks;
    private String title;
    private String usualType = "undirected";
    private int lists;

    public GexfReader(Source source, GraphBuilder graph) {
        super(source, graph, "gexf");
    }

    @Override
    void element() throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "graph" -> {
                usualType = Objects.requireNonNullElse(attribute("defaultedgetype"), usualType);
                directed = usualType.equals("directed");
                if ("dynamic".equals(attribute("mode"))) {
                    graph.note("the graph changes over time; every link that is ever present is kept");
                }
            }
            case "attributes" -> ofLinks = "edge".equals(attribute("class"));
            case "attribute" -> {
                title = Objects.requireNonNullElse(attribute("title"), String.valueOf(attribute("id")));
                (ofLinks ? titles : nodeTitles).put(attribute("id"), title);
            }
            case "default" -> {
                if (title != null) {
                    (ofLinks ? defaults : nodeDefaults).put(title, xml.getElementText());
                }
            }
            case "nodes" -> {
                if (++lists > 1) {
                    throw source.fault(
                            line(),
                            "nodes within nodes cannot be read",
                            "ungroup the nodes, and export the network again");
                }
            }
            case "node" -> {
                node = nodes.declare(attribute("id"), line());
                givenToNode.clear();
                graph.nodeColumns.putAll(node, nodeDefaults);
                Optional.ofNullable(attribute("label")).ifPresent(label -> labels.put(node, label.strip()));
            }
            case "attvalue" -> nodeValue();
            case "edge" -> edge();
            default -> {}
        }
    }

    private String title(Map<String, String> known) {
        String id = Objects.requireNonNullElse(attribute("for"), String.valueOf(attribute("id")));
        return known.getOrDefault(id, id);
    }

    private void nodeValue() {
        String name = title(nodeTitles);
        if (!givenToNode.add(name)) {
            graph.nodeColumns.refuse(name, "it changes over time");
        }
        if (node >= 0) {
            graph.nodeColumns.putAll(node, Map.of(name, Objects.requireNonNullElse(attribute("value"), "")));
        }
    }

    private void edge() throws XMLStreamException {
        int line = line();
        int from = nodes.end(attribute("source"), line);
        int to = nodes.end(attribute("target"), line);
        boolean arc = Objects.requireNonNullElse(attribute("type"), usualType).equals("directed");
        directed |= arc;
        Map<String, String> values = new HashMap<>(defaults);
        Stream.of("weight", "kind")
                .filter(name -> attribute(name) != null)
                .forEach(name -> values.put(name, attribute(name)));
        Set<String> given = new HashSet<>();
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("edge")) {
            if (xml.isStartElement() && xml.getLocalName().equals("attvalue")) {
                String name = title(titles);
                if (!given.add(name) && attributes.isWeight(name)) {
                    throw source.fault(
                            line(), "the link's weight changes over time", "export one moment, or add weight = none");
                }
                values.put(name, Objects.requireNonNullElse(attribute("value"), ""));
            }
        }
        attributes.chooseLayer(values, line);
        // GEXF leaves out a weight of 1.
        graph.link(
                from,
                to,
                attributes.weight(values, true, line),
                line,
                !arc && (usualType.equals("directed") || !source.has("directed")));
    }
}
