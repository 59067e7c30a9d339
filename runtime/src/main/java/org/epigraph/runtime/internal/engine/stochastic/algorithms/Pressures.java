package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.LiveLinks;
import org.epigraph.runtime.internal.scheme.Hazards;

/** For each contact transition and node, the rate that its neighbours give it, without any factor that changes. */
final class Pressures {
    private final TransmissionTables tables;
    private final RunState states;

    /** Whether a neighbour's move just adds its term or takes it away. Else the hazard is evaluated afresh, which holds for any kind. */
    private final boolean addsUp;

    private final double[][] rate;
    /**
     * The number of neighbours that contribute. When it is 0 the rate is set to exactly 0, whatever rounding the sum
     * has gathered.
     */
    private final int[][] sources;
    /** For each layer that is a log, whom each node can infect now; else null. */
    private final LiveLinks[] live;

    Pressures(TransmissionTables tables, RunState states, boolean addsUp) {
        this.states = states;
        this.addsUp = addsUp;
        this.tables = tables;
        List<Transition> all = tables.scheme.transitions();
        this.rate = all.stream()
                .map(t -> new double[t.spontaneous() ? 0 : tables.nodes()])
                .toArray(double[][]::new);
        this.sources = all.stream()
                .map(t -> new int[t.spontaneous() ? 0 : tables.nodes()])
                .toArray(int[][]::new);
        this.live = new LiveLinks[tables.graph.layers().size()];
        Arrays.stream(tables.channels)
                .flatMap(Arrays::stream)
                .filter(channel -> channel.out().log() != null && live[channel.layer()] == null)
                .forEach(channel -> live[channel.layer()] = new LiveLinks(channel.out()));
    }

    /** Is told of each node whose rate of a transition has changed. */
    @FunctionalInterface
    interface Listener {
        void changed(int node, int transition);
    }

    void load() {
        Arrays.stream(rate).forEach(values -> Arrays.fill(values, 0));
        Arrays.stream(sources).forEach(counts -> Arrays.fill(counts, 0));
        Stream.of(live).filter(Objects::nonNull).forEach(links -> links.restartAt(states.time));
        if (addsUp) {
            states.forEach((node, compartment, people) -> add(node, compartment, people, (any, other) -> {}));
            return;
        }
        for (int t = 0; t < rate.length; t++) {
            int transition = t;
            Arrays.setAll(rate[t], node -> evaluate(tables.byNode, transition, node));
        }
    }

    double on(int transition, int node) {
        return rate[transition][node];
    }

    /** Evaluates the hazard from scratch, on the links of this moment. */
    double evaluate(Hazards.Rates rates, int transition, int node) {
        return new Hazards(tables.scheme, rates, tables.graph, this::weight)
                .rate(
                        transition,
                        node,
                        (other, compartment) -> states.in(other, compartment) / tables.graph.size(other));
    }

    /** The weight that an entry of a layer's row has now. */
    private double weight(int layer, int node, int entry) {
        Links links = tables.graph.layers().get(layer);
        return live[layer] == null ? links.weightAt(entry) : live[layer].weight(links.source()[entry], node);
    }

    /** When a link next comes or goes. */
    double nextChange() {
        double next = Double.POSITIVE_INFINITY;
        for (LiveLinks links : live) {
            next = links == null ? next : Math.min(next, links.nextChange());
        }
        return next;
    }

    /** Brings the links up to the run's time. */
    void follow(Listener listener) {
        for (int l = 0; l < live.length; l++) {
            int layer = l;
            if (live[l] != null) {
                live[l].moveTo(states.time, (source, target, before, after) -> {
                    for (int c = 0; c < tables.channels.length; c++) {
                        for (TransmissionTables.Channel channel : tables.channels[c]) {
                            if (channel.layer() == layer && states.in(source, c) > 0) {
                                send(channel.transition(), source, target, before, -states.in(source, c), listener);
                                send(channel.transition(), source, target, after, states.in(source, c), listener);
                            }
                        }
                    }
                });
            }
        }
    }

    private void send(int t, int source, int target, double weight, int people, Listener listener) {
        receive(
                t,
                target,
                people * weight * tables.byNode.at(t, target, source) / tables.graph.size(source),
                people,
                listener);
    }

    private void receive(int t, int target, double received, int people, Listener listener) {
        if (!addsUp) {
            rate[t][target] = evaluate(tables.byNode, t, target);
            listener.changed(target, t);
        } else if (received != 0) {
            sources[t][target] += people;
            rate[t][target] = sources[t][target] == 0 ? 0 : Math.max(0, rate[t][target] + received);
            listener.changed(target, t);
        }
    }

    /**
     * Takes in that so many more people of a node are in a compartment. Returns the number of links that were visited.
     */
    int add(int node, int compartment, int people, Listener listener) {
        int links = 0;
        for (TransmissionTables.Channel channel : tables.channels[compartment]) {
            Links out = channel.out();
            LiveLinks now = live[channel.layer()];
            double sent = people * channel.rate(node) / tables.graph.size(node);
            int end = sent == 0 ? 0 : now == null ? out.first()[node + 1] : now.ends[node];
            for (int e = out.first()[node]; e < end; e++) {
                if (now == null) {
                    receive(
                            channel.transition(),
                            out.source()[e],
                            sent * out.weightAt(e) * channel.taken(e),
                            people,
                            listener);
                } else {
                    send(
                            channel.transition(),
                            node,
                            now.rows.source()[e],
                            now.rows.weight()[e],
                            people,
                            listener);
                }
            }
            links += out.degree(node);
        }
        return links;
    }
}
