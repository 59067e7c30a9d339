package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Links;

/** For each contact transition and node, the rate that its neighbours give it. */
final class Pressures {
    private final TransmissionTables tables;
    private final double[][] rate;

    /** The count of those who give it makes a rate exactly 0 again, whatever rounding the sum has gathered. */
    private final int[][] sources;

    Pressures(TransmissionTables tables) {
        this.tables = tables;
        List<Transition> all = tables.scheme.transitions();
        this.rate = all.stream()
                .map(t -> new double[t.spontaneous() ? 0 : tables.nodes()])
                .toArray(double[][]::new);
        this.sources = all.stream()
                .map(t -> new int[t.spontaneous() ? 0 : tables.nodes()])
                .toArray(int[][]::new);
    }

    /** Is told of each node whose rate out of a compartment has changed. */
    @FunctionalInterface
    interface Listener {
        void changed(int node, int compartment);
    }

    void load(RunState states) {
        Arrays.stream(rate).forEach(values -> Arrays.fill(values, 0));
        Arrays.stream(sources).forEach(counts -> Arrays.fill(counts, 0));
        states.forEach((node, compartment, people) -> add(node, compartment, people, (any, other) -> {}));
    }

    double on(int transition, int node) {
        return rate[transition][node];
    }

    /** So many more people of a node are in a compartment. Returns the number of links that this went along. */
    int add(int node, int compartment, int people, Listener listener) {
        int links = 0;
        for (TransmissionTables.Channel channel : tables.channels[compartment]) {
            Links out = channel.out();
            int t = channel.transition();
            double sent = people * channel.rate(node) / tables.graph.size(node);
            for (int e = out.first()[node]; e < out.first()[node + 1] && sent != 0; e++) {
                int target = out.source()[e];
                double received = sent * out.weightAt(e) * channel.taken(e);
                if (received != 0) {
                    sources[t][target] += people;
                    rate[t][target] = sources[t][target] == 0 ? 0 : Math.max(0, rate[t][target] + received);
                    listener.changed(target, channel.from());
                }
            }
            links += out.degree(node);
        }
        return links;
    }
}
