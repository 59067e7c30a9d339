package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.LiveGraph;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.RateField;
import org.epigraph.runtime.internal.support.Binomial;

/** Any model in discrete time. Given the counts, people move independently, so a step is a few binomial draws for each node. */
final class BinomialSteps implements Engine {
    private final TransmissionTables tables;
    private final ChangingRates changing;
    private final RunState states;
    private LiveGraph links;
    private Contacts.Graph graph;
    private RateField rates;
    private IntBinaryOperator before;
    private Hazards hazards;
    private Hazards.Presence presence;
    private boolean couldMove;

    BinomialSteps(TransmissionTables tables, ChangingRates changing, RunState states) {
        this.tables = tables;
        this.changing = changing;
        this.states = states;
    }

    @Override
    public void load() {
        // Otherwise the order within a row, and so the rounding, would depend on the run before.
        links = new LiveGraph(tables.graph, true);
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        while (states.time < until) {
            Execution.stopIfCancelled();
            graph = links.at(states.time);
            if (!changing.isEmpty()) {
                changing.require(states.time, states.shares(), true, graph);
            }
            rates = changing.at(states.time, states.shares());
            before = states.frozen();
            hazards = new Hazards(tables.scheme, rates, graph);
            presence = (node, c) -> before.applyAsInt(node, c) / graph.size(node);
            couldMove = states.time < changing.settlesAt();
            for (int node = 0; node < tables.nodes(); node++) {
                for (int c = 0; c < states.counts.length; c++) {
                    applySpontaneous(node, c, applyContacts(node, c, before.applyAsInt(node, c)));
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
    private int applyContacts(int node, int compartment, int people) {
        if (people == 0) {
            return 0;
        }
        double[] hits = hazards.hits(node, compartment, presence);
        double any = 0;
        for (double hit : hits) {
            any += hit * (1 - any);
        }
        couldMove |= any > 0;
        int caught = Binomial.draw(people, any, states.random);
        if (caught > 0) {
            int[] taken = Binomial.split(caught, hits, Arrays.stream(hits).sum(), states.random);
            IntStream.range(0, taken.length).forEach(t -> states.move(node, t, taken[t]));
        }
        return people - caught;
    }

    private void applySpontaneous(int node, int compartment, int people) {
        int[] ways = tables.spontaneous[compartment];
        if (people == 0 || ways.length == 0) {
            return;
        }
        double[] chances =
                Arrays.stream(ways).mapToDouble(t -> rates.at(t, node, node)).toArray();
        couldMove |= Vectors.maxAbs(chances) > 0;
        int[] taken = Binomial.split(people, chances, 1, states.random);
        for (int k = 0; k < ways.length; k++) {
            states.move(node, ways[k], taken[k]);
            if (tables.clock.reinfection()) {
                applyContacts(node, states.to[ways[k]], taken[k]);
            }
        }
    }
}
