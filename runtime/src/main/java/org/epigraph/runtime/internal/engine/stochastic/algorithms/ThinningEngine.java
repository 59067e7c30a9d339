package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.Hazards;
import org.epigraph.runtime.internal.scheme.Now;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * Gillespie's direct method for any model in continuous time: any hazard, groups, logs, and factors that change. Attempts come at an
 * upper bound of the rate, and each is kept with the true rate of its very moment over that bound (Lewis and Shedler).
 */
public final class ThinningEngine implements Engine {
    private final TransmissionTables tables;
    private final RunState states;
    private final ChangingRates changing;
    private final Pressures pressures;
    private final FactorBounds bounds;

    /** Null without commuting. With it, this stands for the pressures, and the trees of contact transitions go by place. */
    private final Meetings meetings;
    /** For each transition, its rate at each node without the factor that changes. */
    private final RateTree[] trees;

    private final Pressures.Listener refresh = this::update;

    ThinningEngine(TransmissionTables tables, ChangingRates changing, RunState states, boolean addsUp) {
        this.tables = tables;
        this.states = states;
        this.changing = changing;
        this.pressures = new Pressures(tables, states, addsUp);
        this.meetings = tables.graph.commutes() ? new Meetings(tables, states) : null;
        this.bounds = new FactorBounds(changing, states);
        Limits.requireHeap(
                28.0 * tables.nodes() * states.flows.length, "following the rate of each transition at each node");
        this.trees = Stream.generate(() -> new RateTree(tables.nodes()))
                .limit(states.flows.length)
                .toArray(RateTree[]::new);
    }

    @Override
    public void load() {
        if (meetings == null) {
            pressures.load();
        } else {
            meetings.load();
        }
        IntStream.range(0, trees.length).forEach(t -> trees[t].fill(node -> rate(node, t)));
        bounds.reset();
    }

    private boolean goesByPlace(int t) {
        return meetings != null && !tables.isSpontaneous[t];
    }

    private void add(int node, int compartment, int people) {
        if (meetings == null) {
            pressures.add(node, compartment, people, refresh);
        } else {
            meetings.add(node, compartment, people, refresh);
        }
    }

    private double rate(int node, int t) {
        if (goesByPlace(t)) {
            return meetings.rate(t, node);
        }
        int people = states.in(node, states.from[t]);
        return people == 0 ? 0 : people * (tables.isSpontaneous[t] ? tables.rate(t, node) : pressures.on(t, node));
    }

    private void update(int node, int t) {
        double rate = rate(node, t);
        if (rate != trees[t].get(node)) {
            trees[t].set(node, rate);
        }
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        return advance(until, haltWhenExtinct, Long.MAX_VALUE);
    }

    /** Like {@link #advance(double, boolean)}, but also halts once the run has had so many events. */
    public Halt advance(double until, boolean haltWhenExtinct, long events) {
        for (int rounds = 0; states.events < events; rounds++) {
            if ((rounds & 0xFFFF) == 0xFFFF) {
                Execution.stopIfCancelled();
            }
            if (bounds.hasLapsed()) {
                bounds.renew(t -> trees[t].total());
            }
            double total = 0;
            for (int t = 0; t < trees.length; t++) {
                total += bounds.high[t] * trees[t].total();
            }
            double change = pressures.nextChange();
            if (total == 0 && change == Double.POSITIVE_INFINITY && isStuck()) {
                return Halt.STUCK;
            }
            double end = Math.min(until, Math.min(change, bounds.end));
            states.time = total == 0
                    ? end
                    : Math.min(end, states.time - FastMath.log(1 - states.random.nextDouble()) / total);
            if (states.time == end) {
                pressures.follow(refresh);
                if (end == until) {
                    return Halt.TIME;
                }
            } else if (attempt(total) && haltWhenExtinct && states.infected == 0) {
                return Halt.EXTINCT;
            }
        }
        return Halt.BUDGET;
    }

    private boolean isStuck() {
        Now ever = bounds.until(Double.POSITIVE_INFINITY, 0);
        return IntStream.range(0, trees.length)
                .allMatch(t -> trees[t].total() == 0 || changing.over(t, ever).high() == 0);
    }

    /** Returns whether someone moved. */
    private boolean attempt(double total) {
        double position = states.random.nextDouble() * total;
        int chosen = -1;
        for (int t = 0; t < trees.length && position >= 0; t++) {
            double rate = bounds.high[t] * trees[t].total();
            chosen = rate > 0 ? t : chosen;
            position -= rate;
        }
        int drawn = trees[chosen].draw(states.random);
        int node = goesByPlace(chosen) ? meetings.drawTown(chosen, drawn) : drawn;
        boolean kept =
                !changing.changes(chosen) || states.random.nextDouble() * bounds.high[chosen] < factor(chosen, node);
        bounds.count(kept);
        if (kept) {
            states.move(node, chosen, 1);
            add(node, states.from[chosen], -1);
            add(node, states.to[chosen], 1);
            for (int t = 0; t < trees.length; t++) {
                update(node, t);
            }
        }
        return kept;
    }

    /**
     * The changing factor at a node. If it depends on the source, it is the mean over the neighbours, weighted by their
     * rates.
     */
    private double factor(int t, int node) {
        Now now = bounds.until(states.time, 0);
        if (!changing.readsSource(t)) {
            return checked(t, changing.value(t, now, node, node));
        }
        Hazards.Rates steady = tables.byNode;
        Hazards.Rates whole = (any, target, source) -> {
            double part = steady.at(t, target, source);
            return part > 0 ? part * checked(t, changing.value(t, now, target, source)) : 0;
        };
        double all = pressures.evaluate(steady, t, node);
        return all > 0 ? pressures.evaluate(whole, t, node) / all : 0;
    }

    private double checked(int t, double value) {
        if (!(value >= 0 && value <= bounds.high[t] * (1 + 1e-9))) {
            changing.require(states.time, states.shares(), false, null);
            throw new EpigraphException(
                    EpigraphException.Kind.NUMERICAL,
                    "at time " + Numbers.rounded(states.time, 7) + " the rate of `"
                            + tables.scheme.describe(tables.scheme.transitions().get(t))
                            + "` exceeded its bound, so the run would not be exact",
                    "write the rate in a simpler way");
        }
        return value;
    }
}
