package org.epigraph.runtime.internal.graph;

import java.util.IdentityHashMap;

/** A graph as it is at one time after another. It belongs to one thread. */
public final class LiveGraph {
    private final Contacts.Graph graph;
    private final boolean discrete;
    private final IdentityHashMap<Links, LiveLinks> live = new IdentityHashMap<>();

    /** The graph may be null. */
    public LiveGraph(Contacts.Graph graph, boolean discrete) {
        this.graph = graph;
        this.discrete = discrete;
    }

    /** In discrete time, with each link's mean weight over the step. */
    public Contacts.Graph at(double time) {
        return graph == null || graph.logs().isEmpty()
                ? graph
                : graph.withLayers(links -> {
                    if (links.log() == null) {
                        return links;
                    }
                    LiveLinks now = live.computeIfAbsent(links, LiveLinks::new);
                    now.moveTo(time, discrete, LiveLinks.Listener.NONE);
                    return now.snapshot();
                });
    }
}
