package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Subsets;

/** Draws a run's initial state. A share f of a group of n nodes is round(f n) of them, and at least one. A share that differs by node is each node's own chance. */
final class SeedSampler implements Sampler {
    private final Scheme scheme;
    private final Seeding seeding;
    private final Subsets subsets;
    private final boolean needsSeed;
    private final int size;

    /** The nodes that are not named, by the shares that they have. */
    private final List<Group> groups = new ArrayList<>();

    private record Group(int[] nodes, int[] counts) {}

    SeedSampler(ModelInstance instance, boolean needsSeed) {
        this.scheme = instance.scheme();
        this.seeding = instance.seeding();
        this.subsets = instance.subsets();
        this.needsSeed = needsSeed && instance.reachability().isUnseeded();
        Contacts.Graph graph = instance.graph();
        this.size = graph.nodes().size();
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
        return Sampler.fitted(
                IntStream.range(0, shares.length)
                        .map(c -> c == 0 || shares[c] == 0 ? 0 : (int) Math.max(1, Math.round(shares[c] * nodes)))
                        .toArray(),
                nodes);
    }

    @Override
    public RunState newState() {
        return new NodeStates(scheme, subsets, size);
    }

    @Override
    public void placeSeeds(RunState run) {
        NodeStates states = (NodeStates) run;
        Arrays.fill(states.state, (byte) 0);
        seeding.named().forEach((node, compartment) -> states.state[node] = compartment.byteValue());
        for (Group group : groups) {
            int[] nodes = Arrays.stream(group.counts()).sum() == 0
                    ? group.nodes()
                    : group.nodes().clone();
            int taken = 0;
            for (int c = 1; c < group.counts().length; c++) {
                for (int k = 0; k < group.counts()[c]; k++) {
                    int drawn = taken + states.random.nextInt(nodes.length - taken);
                    states.state[nodes[drawn]] = (byte) c;
                    nodes[drawn] = nodes[taken++];
                }
            }
            if (!seeding.byNode().isEmpty()) {
                placeByChance(
                        states, Arrays.copyOfRange(nodes, taken, nodes.length), 1 - (double) taken / nodes.length);
            }
        }
        states.recount();
        if (needsSeed && states.counts[0] > 0) {
            int node;
            do {
                node = states.random.nextInt(states.state.length);
            } while (states.state[node] != 0);
            states.state[node] = Collections.min(scheme.entries()).byteValue();
            states.recount();
        }
    }

    /** Only the part {@code left} of the group is still unplaced, so each node's chance is divided by that. */
    private void placeByChance(NodeStates states, int[] nodes, double left) {
        for (int node : nodes) {
            double position = states.random.nextDouble() * left;
            for (Map.Entry<Integer, double[]> chances : seeding.byNode().entrySet()) {
                position -= chances.getValue()[node];
                if (position < 0) {
                    states.state[node] = chances.getKey().byteValue();
                    break;
                }
            }
        }
    }
}
