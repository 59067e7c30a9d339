package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Links;

/**
 * Gillespie's direct method, with each node's true rate in a tree of sums. An event updates the neighbours, but none is
 * wasted, so this wins where nearly every hit would be a phantom. It also sees when nothing more can happen.
 */
final class DirectEngine implements Engine.Metered {
    /** What updating one node costs, in attempts of the phantom engine. */
    private static final int UPDATE_COST = 3;

    private final TransmissionTables tables;
    private final NodeStates states;
    private final int nodes;

    /** For each compartment, the contact transitions out of it. */
    private final int[][] contacts;

    /** For each contact transition and node, the rate from its neighbours, and how many of them give it. */
    private final double[][] pressure;

    private final int[][] sources;
    private final double[] tree;
    private long work;

    DirectEngine(TransmissionTables tables, NodeStates states) {
        this.tables = tables;
        this.states = states;
        this.nodes = tables.nodes();
        List<Transition> all = tables.scheme.transitions();
        this.contacts = new int[tables.scheme.size()][];
        Arrays.setAll(
                contacts,
                c -> IntStream.range(0, all.size())
                        .filter(t -> !all.get(t).spontaneous() && all.get(t).from() == c)
                        .toArray());
        this.pressure =
                all.stream().map(t -> new double[t.spontaneous() ? 0 : nodes]).toArray(double[][]::new);
        this.sources =
                all.stream().map(t -> new int[t.spontaneous() ? 0 : nodes]).toArray(int[][]::new);
        this.tree = new double[2 * nodes];
    }

    @Override
    public void load() {
        Arrays.stream(pressure).forEach(values -> Arrays.fill(values, 0));
        Arrays.stream(sources).forEach(counts -> Arrays.fill(counts, 0));
        for (int node = 0; node < nodes; node++) {
            press(node, states.state[node], 1, false);
        }
        for (int node = 0; node < nodes; node++) {
            tree[nodes + node] = rate(node);
        }
        for (int i = nodes - 1; i > 0; i--) {
            tree[i] = tree[2 * i] + tree[2 * i + 1];
        }
    }

    private double rate(int node) {
        double rate = tables.exit[states.state[node]];
        for (int t : contacts[states.state[node]]) {
            rate += pressure[t][node];
        }
        return rate;
    }

    private void press(int node, int compartment, int sign, boolean update) {
        for (TransmissionTables.Channel channel : tables.channels[compartment]) {
            Links out = channel.out();
            int t = channel.transition();
            for (int e = out.first()[node]; e < out.first()[node + 1]; e++) {
                int target = out.source()[e];
                sources[t][target] += sign;
                // The count makes the rate exactly 0 again, whatever rounding the sum has gathered.
                pressure[t][target] = sources[t][target] == 0
                        ? 0
                        : Math.max(0, pressure[t][target] + sign * channel.rate() * out.weightAt(e));
                if (update && states.state[target] == channel.from()) {
                    update(target);
                }
            }
            work += update ? out.degree(node) : 0;
        }
    }

    private void update(int node) {
        tree[nodes + node] = rate(node);
        for (int i = (nodes + node) / 2; i > 0; i /= 2) {
            tree[i] = tree[2 * i] + tree[2 * i + 1];
        }
        work += UPDATE_COST;
    }

    @Override
    public Engine.Halt advance(double until, boolean haltWhenExtinct, long workLimit) {
        while (tree[1] > 0) {
            states.time -= FastMath.log(1 - states.random.nextDouble()) / tree[1];
            if (states.time >= until) {
                states.time = until;
                return Engine.Halt.TIME;
            }
            int node = drawNode();
            int before = states.state[node];
            int after = states.move(node, drawTransition(node));
            press(node, before, -1, true);
            press(node, after, 1, true);
            update(node);
            if (haltWhenExtinct && states.infected == 0) {
                return Engine.Halt.EXTINCT;
            }
            if (work >= workLimit) {
                return Engine.Halt.BUDGET;
            }
        }
        return Engine.Halt.STUCK;
    }

    private int drawNode() {
        double position = states.random.nextDouble() * tree[1];
        int i = 1;
        while (i < nodes) {
            boolean left = position < tree[2 * i] || tree[2 * i + 1] == 0;
            position -= left ? 0 : tree[2 * i];
            i = 2 * i + (left ? 0 : 1);
        }
        return i - nodes;
    }

    private int drawTransition(int node) {
        int compartment = states.state[node];
        double position = states.random.nextDouble() * tree[nodes + node];
        int last = -1;
        for (int t : contacts[compartment]) {
            last = pressure[t][node] > 0 ? t : last;
            position -= pressure[t][node];
            if (position < 0) {
                return last;
            }
        }
        return tables.exit[compartment] > 0 ? tables.spontaneousAt(compartment, position) : last;
    }

    @Override
    public long work() {
        return work;
    }
}
