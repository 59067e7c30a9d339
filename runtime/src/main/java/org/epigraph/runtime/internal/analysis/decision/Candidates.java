package org.epigraph.runtime.internal.analysis.decision;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.Onset;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Removal;
import org.epigraph.runtime.internal.support.Lists;

/**
 * The nodes or the links that can be chosen, by number.
 *
 * @param layers of each link; null for nodes
 */
record Candidates(Contacts.Graph graph, int[] layers, int[] entries, int[] targets) {
    static Candidates nodes(Contacts.Graph graph) {
        return new Candidates(graph, null, null, null);
    }

    static Candidates links(Contacts.Graph graph) {
        IntStream.Builder[] lists = {IntStream.builder(), IntStream.builder(), IntStream.builder()};
        for (int l = 0; l < graph.layers().size(); l++) {
            Links links = graph.layers().get(l);
            for (int i = 0; i < links.nodes(); i++) {
                for (int e = links.first()[i];
                        e < links.first()[i + 1] && (links.directed() || links.source()[e] <= i);
                        e++) {
                    lists[0].add(l);
                    lists[1].add(e);
                    lists[2].add(i);
                }
            }
        }
        return new Candidates(
                graph,
                lists[0].build().toArray(),
                lists[1].build().toArray(),
                lists[2].build().toArray());
    }

    int count() {
        return layers == null ? graph.nodes().size() : layers.length;
    }

    private int source(int link) {
        return graph.layers().get(layers[link]).source()[entries[link]];
    }

    Removal removal(Collection<Integer> chosen) {
        return layers == null
                ? new Removal(List.copyOf(chosen), List.of())
                : new Removal(
                        List.of(),
                        chosen.stream()
                                .map(link -> new Removal.Link(layers[link], source(link), targets[link]))
                                .toList());
    }

    List<String> label(int chosen) {
        return layers == null
                ? List.of(graph.nodes().name(chosen))
                : Lists.join(
                        List.of(
                                graph.nodes().name(source(chosen)),
                                graph.nodes().name(targets[chosen])),
                        graph.layered() ? List.of(graph.layerNames().get(layers[chosen])) : List.of());
    }

    /** To first order, how much the growth falls without each. */
    double[] scores(Onset.Modes modes) {
        return IntStream.range(0, count())
                .mapToDouble(k -> {
                    if (layers == null) {
                        return modes.risk()[k] * modes.influence()[k] * graph.size(k);
                    }
                    Links links = graph.layers().get(layers[k]);
                    return links.weightAt(entries[k])
                            * (modes.influence()[targets[k]] * modes.risk()[source(k)]
                                    + (links.directed() ? 0 : modes.influence()[source(k)] * modes.risk()[targets[k]]));
                })
                .toArray();
    }

    /** The links that a node has either way; for a link, the product for its ends. */
    double[] degrees(Contacts.Graph left) {
        double[] degrees = new double[left.nodes().size()];
        for (Links links : left.layers()) {
            Arrays.setAll(degrees, i -> degrees[i] + links.degree(i));
            Arrays.stream(links.source(), 0, links.directed() ? links.source().length : 0)
                    .forEach(i -> degrees[i]++);
        }
        return layers == null
                ? degrees
                : IntStream.range(0, count())
                        .mapToDouble(k -> degrees[source(k)] * degrees[targets[k]])
                        .toArray();
    }

    /** So many of the highest scores, but for those that are taken; the earlier of equal ones. */
    static List<Integer> highest(double[] scores, int count, Collection<Integer> taken) {
        BitSet skipped = new BitSet();
        taken.forEach(skipped::set);
        Comparator<Integer> rising =
                Comparator.<Integer>comparingDouble(k -> scores[k]).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> kept = new PriorityQueue<>(rising);
        for (int k = skipped.nextClearBit(0); k < scores.length; k = skipped.nextClearBit(k + 1)) {
            if (kept.size() < count || scores[k] > scores[kept.peek()]) {
                kept.add(k);
            }
            if (kept.size() > count) {
                kept.remove();
            }
        }
        return kept.stream().sorted(rising.reversed()).toList();
    }
}
