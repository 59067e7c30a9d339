package org.epigraph.runtime.internal.graph.forms;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.LinkList;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.jgrapht.Graph;
import org.jgrapht.generate.NamedGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** The fixed graphs. */
final class Shapes {
    private Shapes() {}

    /** An empty list, once it is clear that the graph will fit. */
    static LinkList room(double nodes, double links) {
        if (nodes > Limits.NODES || links > Limits.LINKS) {
            throw Faults.limit(
                    "the graph would have " + Numbers.text(nodes) + " nodes and " + Numbers.text(Math.rint(links))
                            + " links, and the limits are " + Limits.NODES + " and " + Limits.LINKS,
                    "use fewer nodes, or a degree distribution such as regular(...) or poisson(...)");
        }
        Limits.requireHeap(20 * links + 20 * nodes, "this graph");
        return new LinkList((long) (links + 5 * Math.sqrt(links)));
    }

    static Links karateClub() {
        // JGraphT asks for the members as its list of ties first names them; these are Zachary's numbers, less 1.
        Iterator<Integer> members = List.of(
                        0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 17, 19, 21, 31, 30, 9, 27, 28, 32, 16, 33, 14, 15,
                        18, 20, 22, 23, 25, 29, 24, 26)
                .iterator();
        Graph<Integer, DefaultEdge> club = new SimpleGraph<>(members::next, DefaultEdge::new, false);
        new NamedGraphGenerator<Integer, DefaultEdge>().generateZacharyKarateClubGraph(club);
        LinkList links = new LinkList(club.edgeSet().size());
        club.edgeSet().forEach(edge -> links.add(club.getEdgeSource(edge), club.getEdgeTarget(edge)));
        return links.build(club.vertexSet().size(), false);
    }

    static Links complete(int nodes) {
        LinkList links = room(nodes, nodes * (nodes - 1.0) / 2);
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < i; j++) {
                links.add(i, j);
            }
        }
        return links.build(nodes, false);
    }

    static Links star(int nodes) {
        LinkList links = room(nodes, nodes);
        IntStream.range(1, nodes).forEach(leaf -> links.add(0, leaf));
        return links.build(nodes, false);
    }

    static Links ring(int nodes) {
        LinkList links = room(nodes, nodes);
        IntStream.range(0, nodes).forEach(i -> links.add(i, (i + 1) % nodes));
        return links.build(nodes, false);
    }

    static Links grid(int rows, int columns) {
        LinkList links = room((double) rows * columns, 2.0 * rows * columns);
        for (int i = 0; i < rows * columns; i++) {
            if ((i + 1) % columns != 0) {
                links.add(i, i + 1);
            }
            if (i >= columns) {
                links.add(i, i - columns);
            }
        }
        return links.build(rows * columns, false);
    }
}
