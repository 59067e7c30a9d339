package org.epigraph.runtime.internal.engine.stochastic;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.engine.stochastic.algorithms.Engine;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Reachability;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.scheme.AbsorbingChain;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.Now;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Interval;

/**
 * How to tell that a run of a scheme that burns out is over.
 *
 * @param endless whether the rates or the events may never stop changing
 * @param extinctionEnds whether it is over once nobody is infected, and not only once nothing can happen
 * @param destinations for each node, where the healthy then end up; null if they are counted where they are
 */
record StoppingRule(
        double lastChange,
        double firstStretch,
        boolean endless,
        boolean extinctionEnds,
        IntFunction<double[][]> destinations) {
    /** A bound on the work, far above the moves that a node makes in a scheme that comes to rest. */
    private static final int EVENTS_PER_NODE = 10_000;
    /** A second bound, since under rates that keep changing time costs work even where nothing happens. */
    private static final double STRETCHES = 1e5;

    static StoppingRule of(ModelInstance instance) {
        Reachability reachability = instance.reachability();
        Scheme last = reachability.lasting();
        boolean goneForGood = last.importation().isEmpty() && !reachability.mayReseed();
        boolean endless = !reachability.settles() || new Schedule(instance, 0).watchesTheClock();
        boolean foreseen = !reachability.hasTriggers()
                && !reachability.repeats()
                && !reachability.last().changing().movesTheHealthy()
                && last.transitions().stream()
                        .allMatch(t -> t.spontaneous() || last.isCausedByInfected(t) || last.isInfected(t.from()));
        boolean extinctionEnds = goneForGood && (endless || (foreseen && !last.isAcyclic()));
        return new StoppingRule(
                reachability.lastChange(),
                Math.ceil(
                        reachability.repeats()
                                ? Math.max(reachability.longestRepeat(), 10 / last.fastestRate())
                                : 10 / last.slowestRate()),
                endless,
                extinctionEnds,
                extinctionEnds && foreseen ? destinations(instance) : null);
    }

    private static IntFunction<double[][]> destinations(ModelInstance instance) {
        Scheme all = instance.reachability().lasting();
        UnaryOperator<Scheme> healthy =
                scheme -> scheme.with(t -> scheme.transitions().get(t).follows(Rate.Driver.INFECTION)
                        ? scheme.transitions().get(t).at(0)
                        : scheme.transitions().get(t));
        if (all.hasLikeFates()) {
            double[][] alike = new AbsorbingChain(healthy.apply(all)).destinations();
            return node -> alike;
        }
        ModelInstance last = instance.reachability().last();
        Set<Integer> attainable = instance.reachability().attainable();
        Map<Scheme, double[][]> known = new HashMap<>();
        return IntStream.range(0, instance.graph().nodes().size())
                .mapToObj(node -> {
                    Scheme own = last.rates().schemeAt(node);
                    // Every rate that changes needs someone infected.
                    Scheme steady = own.with(t -> last.changing().changes(t)
                            ? own.transitions().get(t).at(0)
                            : own.transitions().get(t));
                    return known.computeIfAbsent(
                            steady.among(attainable), key -> new AbsorbingChain(key).destinations());
                })
                .toList()::get;
    }

    /** Returns the counts at the end. */
    double[] follow(Realisation run) {
        RunState states = run.states;
        run.advance(lastChange, false);
        run.advance(run.lastPause(), extinctionEnds);
        long limit = states.events + (long) EVENTS_PER_NODE * states.people();
        boolean over = false;
        for (double stretch = firstStretch; !over && !(extinctionEnds && states.infected == 0); stretch *= 2) {
            boolean changes = run.schedule.current().changing().settlesAt() > states.time
                    || run.schedule.hasTriggers()
                    || Double.isFinite(run.schedule.nextTime());
            if (states.events > limit || (changes && stretch > STRETCHES * firstStretch)) {
                throw Faults.notConverged("a run had not come to rest by time " + Numbers.rounded(states.time, 3));
            }
            Engine.Halt halt = run.advance(states.time + stretch, extinctionEnds);
            over = changes ? isAtRest(run) || (endless && isGoneForGood(run)) : halt != Engine.Halt.TIME;
        }
        return destinations == null
                        || (states.infected > 0
                                && run.schedule.current().changing().inTime())
                ? run.census.take(states)
                : run.census.expect(states, destinations);
    }

    /** Whether nobody is infected, and nobody is left whom a move or an imported case could infect. */
    private static boolean isGoneForGood(Realisation run) {
        if (run.states.infected > 0 || run.schedule.mayReseed(run.states.time, run.states.shares(), 0)) {
            return false;
        }
        Reachability reachability = run.schedule.current().origin().reachability();
        Scheme lasting = reachability.lasting();
        IntFunction<Interval> range = reachability.withoutInfection(run.states.shares(), 0);
        return lasting.transitions().stream()
                .noneMatch(t -> lasting.imports(t)
                        && range.apply(Stages.first(lasting.compartments(), t.from()))
                                        .high()
                                > 0);
    }

    /** Whether nothing can happen at any later time, on any link that is yet to come. */
    private static boolean isAtRest(Realisation run) {
        RunState states = run.states;
        ModelInstance current = run.schedule.current();
        Now ever = current.changing()
                .now(states.time, Double.POSITIVE_INFINITY, Now.within(states.scheme, states.shares(), 0));
        Contacts.Graph graph = current.graph();
        Hazards hazards = new Hazards(states.scheme, current.rates(), graph, (layer, node, entry) -> {
            ContactLog log = graph.layers().get(layer).log();
            return log == null || log.end() > states.time ? 1 : 0;
        });
        Hazards.Presence presence = states::in;
        return !run.schedule.mayChange(states.time, states.shares(), 0)
                && IntStream.range(0, states.flows.length)
                        .filter(t -> current.changing().over(t, ever).high() > 0)
                        .noneMatch(t -> IntStream.range(0, graph.nodes().size())
                                .anyMatch(i -> states.in(i, states.from[t]) > 0 && hazards.rate(t, i, presence) > 0));
    }
}
