package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.engine.stochastic.state.NodeStates;

/**
 * Gillespie's direct method, with each node's rate in a tree of sums. Each event must update the neighbours, but no
 * attempt is rejected, so it is faster than {@link PhantomEngine} where that rejects nearly all.
 */
final class DirectEngine implements Engine.Metered {
    /** What updating one node costs, in attempts of the phantom engine. */
    private static final int UPDATE_COST = 3;

    private final TransmissionTables tables;
    private final NodeStates states;

    /** For each compartment, the contact transitions out of it. */
    private final int[][] contacts;

    private final Pressures pressures;
    private final RateTree tree;
    private final Pressures.Listener refresh;
    private long work;

    DirectEngine(TransmissionTables tables, NodeStates states) {
        this.tables = tables;
        this.states = states;

        List<Transition> all = tables.scheme.transitions();
        this.contacts = new int[tables.scheme.size()][];
        Arrays.setAll(
                contacts,
                c -> IntStream.range(0, all.size())
                        .filter(t -> !all.get(t).spontaneous() && all.get(t).from() == c)
                        .toArray());
        this.pressures = new Pressures(tables, states, true);
        this.tree = new RateTree(tables.nodes());
        this.refresh = (node, transition) -> {
            if (states.state[node] == states.from[transition]) {
                update(node);
            }
        };
    }

    @Override
    public void load() {
        pressures.load();
        tree.fill(this::rate);
    }

    private double rate(int node) {
        double rate = tables.exit(states.state[node], node);
        for (int t : contacts[states.state[node]]) {
            rate += pressures.on(t, node);
        }
        return rate;
    }

    private void update(int node) {
        tree.set(node, rate(node));
        work += UPDATE_COST;
    }

    @Override
    public Engine.Halt advance(double until, boolean haltWhenExtinct, long workLimit) {
        while (tree.total() > 0) {
            states.time -= FastMath.log(1 - states.random.nextDouble()) / tree.total();
            if (states.time >= until) {
                states.time = until;
                return Engine.Halt.TIME;
            }
            int node = tree.draw(states.random);
            int before = states.state[node];
            int after = states.move(node, drawTransition(node));
            int links = pressures.add(node, before, -1, refresh) + pressures.add(node, after, 1, refresh);
            work += links;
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

    private int drawTransition(int node) {
        int compartment = states.state[node];
        double position = states.random.nextDouble() * tree.get(node);
        int last = -1;
        for (int t : contacts[compartment]) {
            last = pressures.on(t, node) > 0 ? t : last;
            position -= pressures.on(t, node);
            if (position < 0) {
                return last;
            }
        }
        return tables.exit(compartment, node) > 0 ? tables.spontaneousAt(compartment, node, position) : last;
    }

    @Override
    public long work() {
        return work;
    }
}
