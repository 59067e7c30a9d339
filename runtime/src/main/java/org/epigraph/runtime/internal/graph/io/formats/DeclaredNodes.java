package org.epigraph.runtime.internal.graph.io.formats;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;
import org.epigraph.runtime.internal.table.Source;

/** For formats that list their nodes: catches one that is listed twice, and a link to one that is not listed. */
final class DeclaredNodes {
    private final Source source;
    private final GraphBuilder graph;
    private final BitSet declared = new BitSet();

    /** The line of the first link to each node that is not declared so far. */
    private final Map<Integer, Integer> awaited = new LinkedHashMap<>();

    DeclaredNodes(Source source, GraphBuilder graph) {
        this.source = source;
        this.graph = graph;
    }

    int declare(String id, int line) {
        int node = number(id, "a node has no id", line);
        if (declared.get(node)) {
            throw source.fault(
                    line, "the node " + Source.quote(id) + " is declared twice", "give each node its own id");
        }
        declared.set(node);
        awaited.remove(node);
        return node;
    }

    int end(String id, int line) {
        int node = number(id, "a link lacks its source or its target", line);
        if (!declared.get(node)) {
            awaited.putIfAbsent(node, line);
        }
        return node;
    }

    private int number(String id, String ifMissing, int line) {
        if (id == null || id.isEmpty()) {
            throw source.fault(line, ifMissing, "mend the file");
        }
        return graph.nodes.add(id);
    }

    void finish() {
        awaited.forEach((node, line) -> {
            throw source.fault(
                    line,
                    "the link ends at " + Source.quote(graph.nodes.name(node)) + ", which is not a declared node",
                    "declare the node, or mend the link");
        });
    }
}
