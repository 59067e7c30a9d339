package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * How to tell that a run of a scheme that burns out is over.
 *
 * @param destinations where the healthy end up, if they keep moving after the infection has gone; else null
 */
record StoppingRule(boolean[] infected, double lastChange, double firstStretch, double[][] destinations) {
    /** No node of a scheme that comes to rest needs nearly so many moves. */
    private static final int EVENTS_PER_NODE = 10_000;

    static StoppingRule of(ModelInstance instance) {
        Scheme last = instance.lasting();
        boolean[] infected = new boolean[last.size()];
        last.infected().forEach(c -> infected[c] = true);
        boolean extinctionEnds = !last.isAcyclic()
                && last.importation().isEmpty()
                && last.transitions().stream()
                        .allMatch(t -> t.spontaneous() || last.isInfected(t.by()) || last.isInfected(t.from()));
        return new StoppingRule(
                infected,
                instance.lastChange(),
                Math.ceil(10 / last.slowestRate()),
                extinctionEnds ? new AbsorbingChain(last).destinations() : null);
    }

    /** Returns the counts at the end. */
    double[] follow(Realisation run) {
        NodeStates states = run.states;
        run.advance(lastChange, false);
        long limit = states.events + (long) EVENTS_PER_NODE * states.state.length;
        Engine.Halt halt = Engine.Halt.TIME;
        for (double stretch = firstStretch;
                halt == Engine.Halt.TIME && (destinations == null || states.infected > 0);
                stretch *= 2) {
            if (states.events > limit) {
                throw Faults.notConverged("a run had not come to rest by time " + Numbers.rounded(states.time, 3));
            }
            halt = run.advance(states.time + stretch, destinations != null);
        }
        double[] counts = Arrays.stream(states.counts).asDoubleStream().toArray();
        return destinations == null
                ? counts
                : IntStream.range(0, counts.length)
                        .mapToDouble(to -> Vectors.dot(counts, Compartments.column(destinations, to)))
                        .toArray();
    }
}
