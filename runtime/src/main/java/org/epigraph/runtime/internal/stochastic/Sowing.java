package org.epigraph.runtime.internal.stochastic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.network.Contacts;

/** Draws a run's initial state. A share f of a group of n nodes is round(f n) of them, and at least one. */
final class Sowing {
    private final Scheme scheme;
    private final Seeding seeding;
    private final boolean needsSeed;

    /** The nodes that are not named, by the shares that they have. */
    private final List<Group> groups = new ArrayList<>();

    private record Group(int[] nodes, int[] counts) {}

    /** With {@code needsSeed}, a model in which nobody is infected starts from one node chosen at random. */
    Sowing(Setting setting, boolean needsSeed) {
        this.scheme = setting.scheme();
        this.seeding = setting.seeding();
        this.needsSeed = needsSeed && setting.isUnseeded();
        Contacts.Graph graph = setting.graph();
        BitSet free = new BitSet();
        free.set(0, graph.nodes().size());
        seeding.named().keySet().forEach(free::clear);
        seeding.byDegree().forEach((degree, shares) -> {
            int[] nodes =
                    free.stream().filter(i -> graph.totalDegree(i) == degree).toArray();
            Arrays.stream(nodes).forEach(free::clear);
            groups.add(new Group(nodes, counts(shares, nodes.length)));
        });
        groups.add(new Group(free.stream().toArray(), counts(seeding.uniform(), free.cardinality())));
    }

    private static int[] counts(double[] shares, int nodes) {
        int[] counts = new int[shares.length];
        Arrays.setAll(counts, c -> c == 0 || shares[c] == 0 ? 0 : (int) Math.max(1, Math.round(shares[c] * nodes)));
        // Rounding up can ask for more nodes than there are; the largest group gives way.
        while (Arrays.stream(counts).sum() > nodes) {
            counts[
                    IntStream.range(0, counts.length)
                            .reduce((a, b) -> counts[b] >= counts[a] ? b : a)
                            .orElseThrow()]--;
        }
        return counts;
    }

    void sow(Crowd crowd) {
        Arrays.fill(crowd.state, (byte) 0);
        seeding.named().forEach((node, compartment) -> crowd.state[node] = compartment.byteValue());
        for (Group group : groups) {
            int[] nodes = Arrays.stream(group.counts()).sum() == 0
                    ? group.nodes()
                    : group.nodes().clone();
            int taken = 0;
            for (int c = 1; c < group.counts().length; c++) {
                for (int k = 0; k < group.counts()[c]; k++) {
                    int drawn = taken + crowd.random.nextInt(nodes.length - taken);
                    crowd.state[nodes[drawn]] = (byte) c;
                    nodes[drawn] = nodes[taken++];
                }
            }
        }
        crowd.recount();
        if (needsSeed && crowd.counts[0] > 0) {
            int node;
            do {
                node = crowd.random.nextInt(crowd.state.length);
            } while (crowd.state[node] != 0);
            crowd.state[node] = Collections.min(scheme.entries()).byteValue();
            crowd.recount();
        }
    }
}
