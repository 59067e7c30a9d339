package org.epigraph.runtime.internal.graph.io.formats;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;

/** Reads node-link JSON, as NetworkX, D3 and graphology write it. The nodes may follow the links, so it takes two passes. */
public final class NodeLinkReader {
    private static final Pattern LINE = Pattern.compile("line (\\d+)");
    private static final String EXPORT = "write it with networkx.node_link_data, or export the links as CSV";
    private static final int MAX_DEPTH = 32;

    private final Source source;
    private final GraphBuilder graph;
    private final Attributes attributes;
    private final DeclaredNodes nodes;
    private final Set<String> keys = new HashSet<>();
    private JsonReader json;
    private boolean directed;
    private boolean numberedIds;
    private int listed;

    public NodeLinkReader(Source source, GraphBuilder graph) {
        this.source = source;
        this.graph = graph;
        this.attributes = new Attributes(source, graph);
        this.nodes = new DeclaredNodes(source, graph);
    }

    public Contacts.Graph read() throws IOException {
        pass(false);
        if (keys.contains("links") == keys.contains("edges")) {
            throw foreign(
                    keys.contains("adjacency")
                            ? "NetworkX's adjacency JSON"
                            : keys.contains("elements")
                                    ? "Cytoscape's JSON"
                                    : "JSON without one list of `links` or `edges`");
        }
        pass(true);
        if (listed > 0) {
            nodes.finish();
        }
        attributes.finish();
        return graph.build(directed);
    }

    private EpigraphException foreign(String what) {
        return source.fault(0, "this is " + what + ", which cannot be read", EXPORT);
    }

    private void pass(boolean links) throws IOException {
        try (Reader reader = TextFiles.reader(source, legacy -> graph.noteEncoding(legacy && links))) {
            json = new JsonReader(reader);
            // Python writes NaN for a missing value.
            json.setStrictness(Strictness.LENIENT);
            if (json.peek() != JsonToken.BEGIN_OBJECT) {
                throw foreign("a JSON list, not a graph with `nodes` and `links`");
            }
            json.beginObject();
            while (json.hasNext()) {
                member(json.nextName(), links);
            }
            json.endObject();
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw foreign("JSON with an object on each line");
            }
        } catch (MalformedJsonException | EOFException | IllegalStateException | NumberFormatException broken) {
            throw source.fault(
                    line(), "the JSON is broken, or is not laid out as nodes and links", "mend it; or " + EXPORT);
        }
    }

    private void member(String key, boolean links) throws IOException {
        keys.add(key);
        if (links ? key.equals("links") || key.equals("edges") : key.equals("nodes")) {
            json.beginArray();
            while (json.hasNext()) {
                if (links) {
                    link();
                } else {
                    node();
                }
            }
            json.endArray();
        } else if (key.equals("directed")) {
            directed |= value(0).matches("true|1");
        } else if (key.equals("options") && json.peek() == JsonToken.BEGIN_OBJECT) {
            directed |= "directed".equals(entries(0).get("type"));
        } else {
            json.skipValue();
        }
    }

    private int line() {
        Matcher place = LINE.matcher(json.toString());
        return place.find() ? Integer.parseInt(place.group(1)) : 0;
    }

    private void node() throws IOException {
        int line = line();
        Map<String, String> values = json.peek() == JsonToken.BEGIN_OBJECT ? entries(0) : Map.of("id", value(0));
        String id = Stream.of("id", "key", "name")
                .map(values::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Integer.toString(listed));
        numberedIds |= Decimals.isNumber(id);
        graph.nodeColumns.putAll(nodes.declare(id, line), values);
        listed++;
    }

    private void link() throws IOException {
        int line = line();
        Map<String, String> values = entries(0);
        int from = end(values.containsKey("source") ? values.remove("source") : values.remove("from"), line);
        int to = end(values.containsKey("target") ? values.remove("target") : values.remove("to"), line);
        boolean bothWays = "true".equals(values.remove("undirected"));
        values.remove("key");
        attributes.chooseLayer(values, line);
        graph.link(from, to, attributes.weight(values, false, line), line, bothWays);
    }

    /** D3 refers to a node by its place in the list, which can be told from an id where no id is a number. */
    private int end(String id, int line) {
        boolean place = !numberedIds && id != null && id.matches("\\d{1,9}") && Integer.parseInt(id) < listed;
        return place ? Integer.parseInt(id) : nodes.end(id, line);
    }

    /** The members of an object that have a value; those under {@code attributes} count as its own. */
    private Map<String, String> entries(int depth) throws IOException {
        Map<String, String> values = new HashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName();
            if (json.peek() == JsonToken.BEGIN_OBJECT && name.equals("attributes") && depth == 0) {
                entries(1).forEach(values::putIfAbsent);
            } else if (json.peek() == JsonToken.NULL || json.peek() == JsonToken.BEGIN_OBJECT) {
                json.skipValue();
            } else {
                values.put(name, value(0));
            }
        }
        json.endObject();
        return values;
    }

    /** A list is a tuple to Python, and is named as Python prints one. */
    private String value(int depth) throws IOException {
        if (json.peek() == JsonToken.BEGIN_ARRAY && depth < MAX_DEPTH) {
            StringJoiner tuple = new StringJoiner(", ", "(", ")");
            json.beginArray();
            while (json.hasNext()) {
                tuple.add(value(depth + 1));
            }
            json.endArray();
            return tuple.toString();
        }
        if (json.peek() == JsonToken.BOOLEAN) {
            return Boolean.toString(json.nextBoolean());
        }
        if (json.peek() == JsonToken.STRING || json.peek() == JsonToken.NUMBER) {
            return json.nextString();
        }
        json.skipValue();
        return "";
    }
}
