package org.epigraph.runtime.internal.engine.stochastic;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * How to tell that a run of a scheme that burns out is over.
 *
 * @param destinations for each node, where the healthy end up, if they keep moving after the infection has gone; else null
 */
record StoppingRule(double lastChange, double firstStretch, IntFunction<double[][]> destinations) {
    /** No node of a scheme that comes to rest needs nearly so many moves. */
    private static final int EVENTS_PER_NODE = 10_000;

    static StoppingRule of(ModelInstance instance) {
        Scheme last = instance.lasting();

        boolean extinctionEnds = !last.isAcyclic()
                && last.importation().isEmpty()
                && last.transitions().stream()
                        .allMatch(t -> t.spontaneous() || last.isInfected(t.by()) || last.isInfected(t.from()));
        return new StoppingRule(
                instance.lastChange(),
                Math.ceil(10 / last.slowestRate()),
                extinctionEnds ? destinations(instance) : null);
    }

    private static IntFunction<double[][]> destinations(ModelInstance instance) {
        Scheme last = instance.lasting();
        if (last.hasLikeFates()) {
            double[][] alike = new AbsorbingChain(last).destinations();
            return node -> alike;
        }
        NodeRates rates =
                instance.stages().get(instance.stages().size() - 1).instance().rates();
        Set<Integer> attainable = instance.attainable();
        Map<Scheme, double[][]> known = new HashMap<>();
        return IntStream.range(0, instance.graph().nodes().size())
                .mapToObj(node -> known.computeIfAbsent(
                        rates.schemeAt(node).among(attainable), own -> new AbsorbingChain(own).destinations()))
                .toList()::get;
    }

    /** Returns the counts at the end. */
    double[] follow(Realisation run) {
        RunState states = run.states;
        run.advance(lastChange, false);
        long limit = states.events + (long) EVENTS_PER_NODE * states.people();
        Engine.Halt halt = Engine.Halt.TIME;
        for (double stretch = firstStretch;
                halt == Engine.Halt.TIME && (destinations == null || states.infected > 0);
                stretch *= 2) {
            if (states.events > limit) {
                throw Faults.notConverged("a run had not come to rest by time " + Numbers.rounded(states.time, 3));
            }
            halt = run.advance(states.time + stretch, destinations != null);
        }
        return destinations == null ? run.census.take(states) : run.census.expect(states, destinations);
    }
}
