package org.epigraph.runtime.internal.engine.stochastic;

import org.apache.commons.math3.util.FastMath;
import org.epigraph.runtime.internal.execution.Execution;

/** Gillespie's direct method on groups: each is a count for each compartment, so memory does not grow with its people. */
final class CountEngine implements Engine {
    private final TransmissionTables tables;
    private final GroupStates states;
    private final Pressures pressures;
    private final RateTree tree;
    private final Pressures.Listener refresh;

    CountEngine(TransmissionTables tables, GroupStates states) {
        this.tables = tables;
        this.states = states;
        this.pressures = new Pressures(tables);
        this.tree = new RateTree(tables.nodes());
        this.refresh = (group, compartment) -> tree.set(group, rate(group));
    }

    @Override
    public void load() {
        pressures.load(states);
        tree.fill(this::rate);
    }

    private double rate(int group, int t) {
        int people = states.members[group][states.from[t]];
        return people == 0 ? 0 : people * (tables.isSpontaneous[t] ? tables.rate(t, group) : pressures.on(t, group));
    }

    private double rate(int group) {
        double rate = 0;
        for (int t = 0; t < states.flows.length; t++) {
            rate += rate(group, t);
        }
        return rate;
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        while (tree.total() > 0) {
            if ((states.events & 0xFFFF) == 0) {
                Execution.stopIfCancelled();
            }
            states.time -= FastMath.log(1 - states.random.nextDouble()) / tree.total();
            if (states.time >= until) {
                states.time = until;
                return Halt.TIME;
            }
            int group = tree.draw(states.random);
            int t = drawTransition(group);
            states.move(group, t, 1);
            pressures.add(group, states.from[t], -1, refresh);
            pressures.add(group, states.to[t], 1, refresh);
            tree.set(group, rate(group));
            if (haltWhenExtinct && states.infected == 0) {
                return Halt.EXTINCT;
            }
        }
        return Halt.STUCK;
    }

    private int drawTransition(int group) {
        double position = states.random.nextDouble() * tree.get(group);
        int chosen = -1;
        for (int t = 0; t < states.flows.length && position >= 0; t++) {
            double rate = rate(group, t);
            chosen = rate > 0 ? t : chosen;
            position -= rate;
        }
        return chosen;
    }
}
