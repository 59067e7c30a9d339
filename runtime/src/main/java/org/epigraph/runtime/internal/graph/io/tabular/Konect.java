package org.epigraph.runtime.internal.graph.io.tabular;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epigraph.runtime.internal.graph.io.building.GraphBuilder;

/** What the head of a KONECT file declares: whether links have a direction or two sides, and what a third number means. */
record Konect(String structure, String weights, List<String> comments) {
    private static final Pattern HEAD = Pattern.compile("%\\s*(sym|asym|bip)\\s+(\\w+).*");
    private static final Pattern SIZES = Pattern.compile("%\\s*\\d+\\s+(\\d{1,9})\\s+(\\d{1,9})");

    static Optional<Konect> of(List<String> comments) {
        return comments.stream()
                .findFirst()
                .map(HEAD::matcher)
                .filter(Matcher::matches)
                .map(head -> new Konect(head.group(1), head.group(2), comments));
    }

    boolean directed() {
        return structure.equals("asym");
    }

    /** The two sides each count from 1. */
    boolean bipartite() {
        return structure.equals("bip");
    }

    /** Whether a pair may be listed again, and its lines add up. */
    boolean addsRepeats() {
        return weights.equals("positive") || weights.equals("multiposweighted");
    }

    /** Whether the third number is a count that may be left out. */
    boolean counts() {
        return weights.equals("positive") || weights.equals("unweighted");
    }

    /** The size line is all that can tell of nodes without links. */
    void addDeclaredNodes(GraphBuilder graph) {
        comments.stream()
                .map(SIZES::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .ifPresent(sizes -> {
                    int first = Integer.parseInt(sizes.group(1));
                    int second = bipartite() ? Integer.parseInt(sizes.group(2)) : 0;
                    if (first + second > graph.nodes.size()) {
                        graph.addNumbered(bipartite() ? "L" : "", first);
                        graph.addNumbered("R", second);
                    }
                    graph.noteDeclaredSize(first + second);
                });
    }
}
