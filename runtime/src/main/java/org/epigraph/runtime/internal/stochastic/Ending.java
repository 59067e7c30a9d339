package org.epigraph.runtime.internal.stochastic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.Faults;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.model.AbsorbingChain;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.result.Compartments;

/**
 * How to tell that a run of a scheme that burns out is over.
 *
 * @param destinations where the healthy end up, if they keep moving after the infection has gone; else null
 */
record Ending(boolean[] infected, double lastChange, double firstStretch, double[][] destinations) {
    /** No node of a scheme that comes to rest needs nearly so many moves. */
    private static final int EVENTS_PER_NODE = 10_000;

    static Ending of(Setting setting) {
        Scheme last = setting.lasting();
        boolean[] infected = new boolean[last.size()];
        last.infected().forEach(c -> infected[c] = true);
        boolean extinctionEnds = !last.isAcyclic()
                && last.importation().isEmpty()
                && last.transitions().stream()
                        .allMatch(t -> t.spontaneous() || last.isInfected(t.by()) || last.isInfected(t.from()));
        return new Ending(
                infected,
                setting.lastChange(),
                Math.ceil(10 / last.slowestRate()),
                extinctionEnds ? new AbsorbingChain(last).destinations() : null);
    }

    /** Returns the counts at the end. */
    double[] follow(Realisation run) {
        Crowd crowd = run.crowd;
        run.advance(lastChange, false);
        long limit = crowd.events + (long) EVENTS_PER_NODE * crowd.state.length;
        Engine.Halt halt = Engine.Halt.TIME;
        for (double stretch = firstStretch;
                halt == Engine.Halt.TIME && (destinations == null || crowd.infected > 0);
                stretch *= 2) {
            if (crowd.events > limit) {
                throw Faults.notConverged("a run had not come to rest by time " + Numbers.rounded(crowd.time, 3));
            }
            halt = run.advance(crowd.time + stretch, destinations != null);
        }
        double[] counts = Arrays.stream(crowd.counts).asDoubleStream().toArray();
        return destinations == null
                ? counts
                : IntStream.range(0, counts.length)
                        .mapToDouble(to -> Vectors.dot(counts, Compartments.column(destinations, to)))
                        .toArray();
    }
}
