package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.SplitMix;

/** One run's nodes, and its tallies. */
final class NodeStates {
    final byte[] state;
    final int[] counts;
    final long[] flows;

    /** Null unless someone asks who was ever infected. */
    BitSet everInfected;

    SplitMix random;
    double time;
    int infected;
    long events;

    private final int[] from;
    private final byte[] to;
    private final int[] infectedGain;
    private final Scheme scheme;

    NodeStates(Scheme scheme, int nodes) {
        this.scheme = scheme;
        this.state = new byte[nodes];
        this.counts = new int[scheme.size()];
        this.flows = new long[scheme.transitions().size()];
        this.from = scheme.transitions().stream().mapToInt(Transition::from).toArray();
        this.to = new byte[from.length];
        IntStream.range(0, to.length)
                .forEach(t -> to[t] = (byte) scheme.transitions().get(t).to());
        this.infectedGain = scheme.transitions().stream()
                .mapToInt(t -> (scheme.isInfected(t.to()) ? 1 : 0) - (scheme.isInfected(t.from()) ? 1 : 0))
                .toArray();
    }

    /** To be called after {@link #state} has been written from outside. */
    void recount() {
        Arrays.fill(counts, 0);
        for (byte compartment : state) {
            counts[compartment]++;
        }
        infected = scheme.infected().stream().mapToInt(c -> counts[c]).sum();
    }

    /** Returns the node's new compartment. */
    int move(int node, int transition) {
        state[node] = to[transition];
        counts[from[transition]]--;
        counts[to[transition]]++;
        flows[transition]++;
        infected += infectedGain[transition];
        events++;
        if (everInfected != null && infectedGain[transition] > 0) {
            everInfected.set(node);
        }
        return to[transition];
    }
}
