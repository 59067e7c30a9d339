package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.scheme.Exposure;

/** Discrete time on groups. Given the counts, people move independently, so each step is a few binomial draws. */
final class CountSteps implements Engine {
    private final TransmissionTables tables;
    private final GroupStates states;
    private int[][] before;
    private boolean couldMove;

    CountSteps(TransmissionTables tables, GroupStates states) {
        this.tables = tables;
        this.states = states;
    }

    @Override
    public void load() {}

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        while (states.time < until) {
            Execution.stopIfCancelled();
            before = states.copy();
            couldMove = false;
            for (int group = 0; group < before.length; group++) {
                for (int c = 0; c < before[group].length; c++) {
                    drift(group, c, face(group, c, before[group][c]));
                }
            }
            states.time++;
            if (haltWhenExtinct && states.infected == 0) {
                return Halt.EXTINCT;
            }
            if (!couldMove) {
                return Halt.STUCK;
            }
        }
        return Halt.TIME;
    }

    /** Moves those whom a contact transition takes, and returns the rest. */
    private int face(int group, int compartment, int people) {
        if (people == 0) {
            return 0;
        }
        double[] hits = Exposure.chances(
                tables.byNode,
                tables.graph,
                (node, c) -> before[node][c] / tables.graph.size(node),
                group,
                compartment);
        double any = Arrays.stream(hits).reduce(0, (so, hit) -> so + hit * (1 - so));
        couldMove |= any > 0;
        int caught = Binomial.draw(people, any, states.random);
        int[] taken = Binomial.split(caught, hits, Arrays.stream(hits).sum(), states.random);
        IntStream.range(0, taken.length).forEach(t -> states.move(group, t, taken[t]));
        return people - caught;
    }

    private void drift(int group, int compartment, int people) {
        int[] ways = tables.spontaneous[compartment];
        couldMove |= people > 0 && tables.exit(compartment, group) > 0;
        int[] taken = Binomial.split(
                people,
                Arrays.stream(ways).mapToDouble(t -> tables.rate(t, group)).toArray(),
                1,
                states.random);
        for (int k = 0; k < ways.length; k++) {
            states.move(group, ways[k], taken[k]);
            if (tables.clock.reinfection()) {
                face(group, states.to[ways[k]], taken[k]);
            }
        }
    }
}
