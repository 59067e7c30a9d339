package org.epigraph.runtime.internal.engine.stochastic;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import org.epigraph.runtime.internal.engine.stochastic.algorithms.Engine;
import org.epigraph.runtime.internal.engine.stochastic.algorithms.ThinningEngine;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.engine.stochastic.state.Sampler;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.support.Binomial;
import org.epigraph.runtime.internal.support.SplitMix;
import org.epigraph.runtime.spi.Event;
import org.epigraph.runtime.spi.Method;

/** One run after another of a model, through its events. It belongs to one thread. */
final class Realisation implements Schedule.People {
    private static final int REMEMBERED = 8;

    final RunState states;
    final Census census;
    Schedule schedule;
    /** That of the run which was started last. */
    int number;

    private final ModelInstance instance;
    private final Sampler sampler;
    private final long seed;
    /** A {@code when} in any scenario gives all of them the same engine, so that they use their random numbers alike. */
    private final boolean someHaveTriggers;

    /** Stopping uses random numbers. So the model and all its scenarios stop wherever one of them has an {@code at}. */
    private final NavigableSet<Double> pauses = new TreeSet<>();

    private final IdentityHashMap<ModelInstance, Engine> engines = new IdentityHashMap<>();
    /** Null until the run has begun, and after its state has been written from outside. */
    private Engine engine;
    /** How many events were last found to be too few for any condition to cross. */
    private int slack;

    Realisation(ModelInstance instance, boolean needsSeed) {
        this.instance = instance;
        this.sampler = Sampler.of(instance, needsSeed);
        this.census = new Census(instance);
        this.seed = (long) ((Method.Stochastic) instance.method()).seed();
        this.states = sampler.newState();
        List<Event> ofScenarios = instance.stated().scenarios().values().stream()
                .flatMap(scenario -> scenario.events().stream())
                .toList();
        this.someHaveTriggers = ofScenarios.stream().anyMatch(Event::isTrigger);
        for (Event event : ofScenarios) {
            if (!event.isTrigger()) {
                pauses.add(event.time());
                if (event.isTemporary() && event.action() instanceof Event.Setting setting) {
                    pauses.add(event.time() + setting.duration());
                }
            }
        }
    }

    /** The last time at which a scenario has an {@code at} begin or end, not counting repeats; 0 if none has. */
    double lastPause() {
        return pauses.isEmpty() ? 0 : pauses.last();
    }

    /** A run's random numbers depend on the seed and its number alone. */
    void start(int run) {
        Execution.stopIfCancelled();
        number = run;
        states.restart(new SplitMix(seed, run + 1L));
        sampler.placeSeeds(states);
        schedule = new Schedule(instance, 0);
        engine = null;
        slack = 0;
    }

    @Override
    public double[] shares() {
        return states.shares();
    }

    @Override
    public void move(Transfer transfer) {
        boolean infects = transfer.infectsAnew(instance);
        for (int node = 0; node < instance.graph().nodes().size(); node++) {
            for (int from : transfer.from()) {
                states.shift(
                        node,
                        from,
                        transfer.to(),
                        Binomial.draw(states.in(node, from), transfer.atNode(node), states.random),
                        infects);
            }
        }
        states.recount();
    }

    /** Returns whether an event fired. */
    private boolean arrive() {
        boolean fired = schedule.arrive(states.time, this);
        if (fired || engine == null) {
            if (engines.size() > REMEMBERED) {
                engines.clear();
            }
            engine = engines.computeIfAbsent(
                    schedule.current(), phase -> Engine.of(phase, states, schedule.hasTriggers() || someHaveTriggers));
            engine.load();
        }
        return fired;
    }

    /** Follows a run that has just been started, and calls {@code each} with the number of each time as it is reached. */
    void follow(double[] times, IntConsumer each) {
        for (int k = 0; k < times.length; k++) {
            advance(times[k], false);
            each.accept(k);
        }
    }

    /** The same, and keeps what formulas read. */
    Readings read(double[] times, IntConsumer each) {
        double[][] rows = new double[times.length][];
        List<ModelInstance> holding = new ArrayList<>();
        follow(times, each.andThen(k -> {
            rows[k] = Readings.row(instance, states.shares(), states.flowShares());
            holding.add(schedule.current());
        }));
        return new Readings(times, rows, holding);
    }

    /** Puts the nodes back as they once were. */
    void restore(Runnable snapshot) {
        snapshot.run();
        states.recount();
        engine = null;
    }

    /** Runs on to {@code until}, or with {@code haltWhenExtinct} to the moment at which the infection dies out. */
    Engine.Halt advance(double until, boolean haltWhenExtinct) {
        Engine.Halt halt = Engine.Halt.TIME;
        arrive();
        while (states.time < until) {
            if (haltWhenExtinct && states.infected == 0) {
                return Engine.Halt.EXTINCT;
            }
            double pause = Objects.requireNonNullElse(pauses.higher(states.time), Double.POSITIVE_INFINITY);
            double end = Math.min(Math.min(until, pause), schedule.nextTime());
            halt = schedule.hasTriggers() ? untilCrossing(end, haltWhenExtinct) : engine.advance(end, haltWhenExtinct);
            if (halt == Engine.Halt.EXTINCT) {
                return halt;
            }
            if (halt == Engine.Halt.STUCK && !schedule.hasTriggers()) {
                states.time = end;
            }
            if (states.time == pause) {
                engine = null;
            }
            halt = arrive() ? Engine.Halt.TIME : halt;
        }
        return halt;
    }

    /** Goes no further than to the first moment at which a condition could turn. */
    private Engine.Halt untilCrossing(double limit, boolean haltWhenExtinct) {
        double[] shares = states.shares();
        double end = instance.clock().discrete()
                ? states.time + 1
                : schedule.watchesTheClock()
                        ? Math.min(limit, schedule.firstCrossing(states.time, limit, time -> shares))
                        : limit;
        Engine.Halt halt;
        if (engine instanceof ThinningEngine thinning) {
            double people = states.people();
            slack = (int) Math.min(people, 2.0 * slack + 1);
            while (slack > 0 && schedule.mayCross(states.time, Math.nextDown(end), shares, (slack + 0.5) / people)) {
                slack /= 2;
            }
            halt = thinning.advance(end, haltWhenExtinct, states.events + slack + 1);
        } else {
            halt = engine.advance(Math.min(end, engine.endOfStep(states.time)), haltWhenExtinct);
        }
        if (halt == Engine.Halt.STUCK) {
            states.time = end;
        }
        return halt;
    }
}
