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
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;

/**
 * Any model in steps. Given the counts, people move independently, so a step is a few binomial draws for each node. In
 * discrete time that is exact. In continuous time it is the Euler-multinomial approximation, which holds the rates at
 * their values from the start of the step.
 */
final class BinomialSteps implements Engine {
    /** Times that are closer than this part of a step differ only by rounding. */
    private static final double ROUNDING = 1e-6;

    private final TransmissionTables tables;
    private final ChangingRates changing;
    private final RunState states;
    private final double step;
    private LiveGraph links;
    private Contacts.Graph graph;
    private RateField rates;
    private IntBinaryOperator before;
    private Hazards hazards;
    private Hazards.Presence presence;
    private boolean couldMove;

    BinomialSteps(TransmissionTables tables, ChangingRates changing, RunState states, double step) {
        this.step = step;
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
    public double endOfStep(double time) {
        return (Math.floor(time / step + ROUNDING) + 1) * step;
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        boolean discrete = tables.clock.discrete();
        while (states.time < until) {
            Execution.stopIfCancelled();
            if (!discrete && states.time > Limits.STEPS * step) {
                throw Faults.limit("a run is limited to " + Limits.STEPS + " steps", "take a larger `step`");
            }
            double next = endOfStep(states.time);
            double end = next < until - ROUNDING * step ? next : until;
            graph = links.at(states.time);
            if (!changing.isEmpty()) {
                changing.require(states.time, states.shares(), discrete, discrete ? graph : null);
            }
            rates = changing.at(states.time, states.shares());
            before = states.frozen();
            hazards = new Hazards(tables.scheme, rates, graph);
            presence = (node, c) -> before.applyAsInt(node, c) / graph.size(node);
            couldMove = states.time < changing.settlesAt();
            for (int node = 0; node < tables.nodes(); node++) {
                for (int c = 0; c < states.counts.length; c++) {
                    if (discrete) {
                        applySpontaneous(node, c, applyContacts(node, c, before.applyAsInt(node, c)));
                    } else {
                        applyRates(node, c, end - states.time);
                    }
                }
            }
            states.time = discrete ? states.time + 1 : end;
            if (haltWhenExtinct && states.infected == 0) {
                return Halt.EXTINCT;
            }
            if (!couldMove) {
                return Halt.STUCK;
            }
        }
        return Halt.TIME;
    }

    /** The transitions out of a compartment compete, so nobody leaves twice. */
    private void applyRates(int node, int compartment, double length) {
        int people = before.applyAsInt(node, compartment);
        if (people == 0) {
            return;
        }
        double[] ways = new double[states.from.length];
        Arrays.setAll(ways, t -> states.from[t] == compartment ? hazards.rate(t, node, presence) : 0);
        couldMove |= Vectors.maxAbs(ways) > 0;
        share(node, Binomial.draw(people, -Math.expm1(-Arrays.stream(ways).sum() * length), states.random), ways);
    }

    /** Shares so many out among the transitions, by these weights. */
    private void share(int node, int people, double[] weights) {
        if (people > 0) {
            int[] taken = Binomial.split(people, weights, Arrays.stream(weights).sum(), states.random);
            IntStream.range(0, taken.length).forEach(t -> states.move(node, t, taken[t]));
        }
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
        share(node, caught, hits);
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
