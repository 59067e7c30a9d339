package org.epigraph.runtime.internal.scheme;

import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;

/** What a node faces from its neighbours in one discrete step. */
public final class Exposure {
    private Exposure() {}

    /** For each transition, the chance that it hits this node if the node is in {@code compartment}. */
    public static double[] chances(Scheme scheme, Contacts.Graph graph, byte[] states, int node, int compartment) {
        double[] hits = new double[scheme.transitions().size()];
        for (int t = 0; t < hits.length; t++) {
            Transition move = scheme.transitions().get(t);
            for (int l = 0; l < graph.layers().size() && move.from() == compartment; l++) {
                Links links = graph.layers().get(l);
                int end = move.actsOn(graph.layerNames().get(l)) ? links.first()[node + 1] : 0;
                for (int e = links.first()[node]; e < end; e++) {
                    if (states[links.source()[e]] == move.by()) {
                        hits[t] += Math.min(1, move.rate() * links.weightAt(e)) * (1 - hits[t]);
                    }
                }
            }
        }
        return hits;
    }
}
