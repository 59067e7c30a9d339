package org.epigraph.runtime.internal.scheme;

import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;

/** What a node faces from its neighbours in one discrete step. */
public final class Exposure {
    private Exposure() {}

    /** How much of a node is in a compartment. */
    @FunctionalInterface
    public interface Presence {
        double of(int node, int compartment);

        static Presence in(byte[] states) {
            return (node, compartment) -> states[node] == compartment ? 1 : 0;
        }
    }

    /** For each transition, the chance that it hits this node if the node is in {@code compartment}. */
    public static double[] chances(
            RateField rates, Contacts.Graph graph, Presence presence, int node, int compartment) {
        double[] hits = new double[rates.scheme().transitions().size()];
        for (int t = 0; t < hits.length; t++) {
            Transition move = rates.scheme().transitions().get(t);
            for (int l = 0; l < graph.layers().size() && move.from() == compartment; l++) {
                Links links = graph.layers().get(l);
                int end = move.actsOn(graph.layerNames().get(l)) ? links.first()[node + 1] : 0;
                for (int e = links.first()[node]; e < end; e++) {
                    double present = presence.of(links.source()[e], move.by());
                    if (present > 0) {
                        hits[t] += Math.min(1, rates.at(t, node, links.source()[e]) * links.weightAt(e))
                                * present
                                * (1 - hits[t]);
                    }
                }
            }
        }
        return hits;
    }
}
