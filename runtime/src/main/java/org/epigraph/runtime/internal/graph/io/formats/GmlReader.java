package org.epigraph.runtime.internal.graph.io.formats;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Source;
import org.epigraph.runtime.internal.table.TextFiles;
import org.unbescape.html.HtmlEscape;

/** Reads GML in one pass. Nodes go by their labels if those are all different, and else by their ids. */
public final class GmlReader {
    private static final int MAX_TOKEN = 1 << 20;
    private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,32};");
    private static final String HINT = "GML is a list of keys, each with a number, a text in quotes or a list in [ ]";

    private final Source source;
    private final GraphBuilder graph;
    private final Attributes attributes;
    private final DeclaredNodes nodes;
    private final Map<Integer, String> labels = new HashMap<>();
    private final char[] buffer = new char[1 << 16];
    private Reader in;
    private int position;
    private int filled;
    private int line = 1;
    private boolean quoted;
    private boolean afterReturn;
    private boolean directed;

    public GmlReader(Source source, GraphBuilder graph) {
        this.source = source;
        this.graph = graph;
        this.attributes = new Attributes(source, graph);
        this.nodes = new DeclaredNodes(source, graph);
    }

    public Contacts.Graph read() throws IOException {
        boolean found = false;
        try (Reader reader = TextFiles.reader(source, graph::noteEncoding)) {
            in = reader;
            for (String key = token(); key != null; key = token()) {
                boolean list = opens(value(key));
                if (list && key.equalsIgnoreCase("graph")) {
                    if (found) {
                        throw source.fault(line, "a second graph begins here", "save each graph in a file of its own");
                    }
                    found = true;
                    readGraph();
                } else if (list) {
                    skipList();
                }
            }
        }
        nodes.finish();
        attributes.finish();
        graph.relabel(labels);
        return graph.build(directed);
    }

    private void readGraph() throws IOException {
        for (String key = required(); !closes(key); key = required()) {
            int start = line;
            String value = value(key);
            if (!opens(value)) {
                directed |= key.equalsIgnoreCase("directed") && !value.equals("0");
            } else if (key.equalsIgnoreCase("node")) {
                Map<String, String> values = entries();
                int node = nodes.declare(values.get("id"), start);
                graph.nodeColumns.putAll(node, values);
                Optional.ofNullable(values.getOrDefault("label", values.get("name")))
                        .ifPresent(label -> labels.put(node, label));
            } else if (key.equalsIgnoreCase("edge")) {
                Map<String, String> values = entries();
                int from = nodes.end(values.remove("source"), start);
                int to = nodes.end(values.remove("target"), start);
                attributes.chooseLayer(values, start);
                graph.link(from, to, attributes.weight(values, false, start), start);
            } else {
                skipList();
            }
        }
    }

    private Map<String, String> entries() throws IOException {
        Map<String, String> values = new HashMap<>();
        for (String key = required(); !closes(key); key = required()) {
            String value = value(key);
            if (opens(value)) {
                skipList();
            } else if (values.put(key, value) != null
                    && Set.of("id", "source", "target").contains(key)) {
                throw source.fault(line, Source.quote(key) + " is given twice", "a ] may be missing before it");
            }
        }
        return values;
    }

    private void skipList() throws IOException {
        int start = line;
        for (long depth = 1; depth > 0; ) {
            String token = required();
            depth += opens(token) ? 1 : closes(token) ? -1 : 0;
            if (!quoted && (token.equals("source") || token.equals("edge")) && peekIs('[')) {
                throw source.fault(start, "there are links inside this list", "a ] may be missing before them");
            }
        }
    }

    private boolean opens(String token) {
        return !quoted && token.equals("[");
    }

    private boolean closes(String token) {
        return !quoted && token.equals("]");
    }

    private String value(String key) throws IOException {
        if (quoted || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
            throw source.fault(line, Source.quote(key) + " stands where a key should", HINT);
        }
        String value = required();
        if (closes(value)) {
            throw source.fault(line, Source.quote(key) + " has no value", HINT);
        }
        return value;
    }

    private String required() throws IOException {
        String token = token();
        if (token == null) {
            throw source.fault(line, "the file ends inside a list", "it may have been cut short");
        }
        return token;
    }

    private boolean peekIs(char wanted) throws IOException {
        skipBlanks();
        return peek() == wanted;
    }

    private void skipBlanks() throws IOException {
        boolean comment = false;
        for (int c = peek(); c >= 0 && (comment || c == '#' || isBlank(c)); c = peek()) {
            comment = (comment || c == '#') && c != '\n' && c != '\r';
            take();
        }
    }

    private static boolean isBlank(int c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }

    /** Null at the end of the file. */
    private String token() throws IOException {
        skipBlanks();
        if (peek() < 0) {
            return null;
        }
        int start = line;
        char first = take();
        quoted = first == '"';
        if (first == '[' || first == ']') {
            return String.valueOf(first);
        }
        StringBuilder text = new StringBuilder(quoted ? "" : String.valueOf(first));
        for (int c = peek();
                c >= 0 && text.length() < MAX_TOKEN && (quoted ? c != '"' : !isBlank(c) && c != '[' && c != ']');
                c = peek()) {
            text.append(take());
        }
        if (text.length() == MAX_TOKEN || (quoted && (peek() < 0 || take() != '"'))) {
            throw source.fault(start, "a text is never closed, or is far too long", HINT);
        }
        return quoted
                ? ENTITY.matcher(text)
                        .replaceAll(found -> Matcher.quoteReplacement(HtmlEscape.unescapeHtml(found.group())))
                        .strip()
                : text.toString();
    }

    private int peek() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return position < filled ? buffer[position] : -1;
    }

    private char take() {
        char c = buffer[position++];
        line += c == '\r' || (c == '\n' && !afterReturn) ? 1 : 0;
        afterReturn = c == '\r';
        return c;
    }
}
