package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.PiecewiseStepper;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.StateMove;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.ode.Integrator;
import org.epigraph.runtime.internal.numerics.ode.Iteration;
import org.epigraph.runtime.internal.numerics.ode.Ode;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/** One period of a model: the equations that hold in each part of it, and the moves between the parts. */
final class Period {
    /** Times this close to the end, as a part of the period, are at the end. */
    private static final double ROUNDING = 1e-12;

    /** The equations that hold between two times, and the moves that are made at the second. */
    record Part(EquationSystem system, double from, double to, List<Transfer> moves) {
        Stepper stepper(Ode ode, double[] state, boolean mayBeImplicit) {
            if (system.discrete()) {
                return new Iteration(ode, from, state);
            }
            return new PiecewiseStepper(
                    ode,
                    system.instance().changing(),
                    from,
                    to,
                    piece -> mayBeImplicit
                            ? new Integrator(piece, from, state)
                            : Integrator.explicit(piece, from, state));
        }

        /** Makes the moves, in place. */
        void move(double[] state) {
            moves.forEach(transfer -> StateMove.apply(system, transfer, state));
        }

        Part withLinks(UnaryOperator<Links> change) {
            return new Part(system.withLinks(change), from, to, moves);
        }
    }

    /** The model as it is between two times, and the moves at the second. */
    private record Stretch(ModelInstance instance, double from, double to, List<Transfer> moves) {}

    private final ModelInstance model;
    private final double length;
    /** Whether a `set` acts beyond the end of its period. */
    private final boolean carriesOver;

    private final ModelInstance instance;
    private final List<Transfer> opening;
    private final List<Stretch> stretches;

    Period(ModelInstance model, double length) {
        this.model = model;
        this.length = length;
        this.carriesOver = model.events().stream().anyMatch(this::carriesOver);
        this.instance = model.withEvents(event -> isLeftOut(event) ? Stream.empty() : Stream.of(recurring(event)));
        Schedule schedule = new Schedule(instance, 0);
        this.opening = arrive(schedule, 0);
        List<Stretch> first = follow(schedule, 0);
        // What a `set` leaves at the end of a period holds at the start of the next, so that one is typical.
        if (carriesOver) {
            refuseSingleSettings();
            ModelInstance before = schedule.current();
            this.stretches = follow(schedule, length);
            requireSameValues(before, schedule.current());
        } else {
            this.stretches = first;
        }
    }

    private static boolean isSetting(Event event) {
        return event.action() instanceof Event.Setting;
    }

    private boolean repeatsWithin(Event event) {
        return event.every() <= length * (1 + ROUNDING);
    }

    private boolean carriesOver(Event event) {
        if (isLeftOut(event) || !(event.action() instanceof Event.Setting setting)) {
            return false;
        }
        return repeatsWithin(event)
                || (event.isTemporary() && event.time() + setting.duration() > length * (1 + ROUNDING));
    }

    /** A single lasting `set` at the very end holds for no time. */
    private boolean isLeftOut(Event event) {
        boolean lasting = isSetting(event) && !event.isTemporary();
        return event.isTrigger()
                || (!repeatsWithin(event) && event.time() > length * (lasting ? 1 - ROUNDING : 1 + ROUNDING));
    }

    /** The event as it comes in the long run, however late it first does. */
    private Event recurring(Event event) {
        if (repeatsWithin(event)) {
            double skipped = Math.max(0, Math.ceil(event.time() / event.every() * (1 - ROUNDING)) - 1);
            return new Event(event.time() - skipped * event.every(), event.every(), null, event.line(), event.action());
        }
        boolean again = isSetting(event) ? carriesOver && event.isTemporary() : event.time() > 0;
        return again ? new Event(event.time(), length, null, event.line(), event.action()) : event;
    }

    private void refuseSingleSettings() {
        for (Event event : instance.events()) {
            if (isSetting(event) && !repeatsWithin(event) && event.time() > 0) {
                throw Faults.model(
                        "the `set` at time " + Numbers.text(event.time())
                                + " is made once, while another acts on into the next period",
                        "add `every " + Numbers.text(length) + "` to it, or take it out");
            }
        }
    }

    private static void requireSameValues(ModelInstance before, ModelInstance after) {
        for (String parameter : before.parameterNames()) {
            if (Math.abs(after.get(parameter) - before.get(parameter)) > ROUNDING * Math.abs(before.get(parameter))) {
                throw Faults.model(
                        "`" + parameter + "` ends each period at another value than it began with, so nothing repeats",
                        "set it to fixed values, or give the time after which they come round");
            }
        }
    }

    /** Through the period that begins at this time, with times counted from it. */
    private List<Stretch> follow(Schedule schedule, double start) {
        List<Stretch> all = new ArrayList<>();
        for (double from = 0; from < length; from = all.get(all.size() - 1).to()) {
            Execution.countStep();
            ModelInstance current = schedule.current();
            double next = schedule.nextTime() - start;
            boolean inside = next < length * (1 - ROUNDING);
            List<Transfer> moves = new ArrayList<>();
            while (schedule.nextTime() - start <= (inside ? next : length * (1 + ROUNDING))) {
                moves.addAll(arrive(schedule, schedule.nextTime()));
            }
            all.add(new Stretch(current, from, inside ? next : length, moves));
        }
        return all;
    }

    private static List<Transfer> arrive(Schedule schedule, double time) {
        List<Transfer> moves = new ArrayList<>();
        schedule.arrive(time, new Schedule.People() {
            @Override
            public double[] shares() {
                throw new IllegalStateException("only a trigger reads the shares");
            }

            @Override
            public void move(Transfer transfer) {
                moves.add(transfer);
            }
        });
        return moves;
    }

    double length() {
        return length;
    }

    /** The model with only the events that are part of the period. */
    ModelInstance instance() {
        return instance;
    }

    /** The moves at time 0, which are made once before the first period. */
    List<Transfer> opening() {
        return opening;
    }

    int partCount() {
        return stretches.size();
    }

    List<Part> parts() {
        Map<Inputs, EquationSystem> systems = new HashMap<>();
        EquationSystem first = new EquationSystem(stretches.get(0).instance());
        systems.put(first.instance().inputs(), first);
        return stretches.stream()
                .map(stretch -> new Part(
                        systems.computeIfAbsent(stretch.instance().inputs(), any -> first.at(stretch.instance())),
                        stretch.from(),
                        stretch.to(),
                        stretch.moves()))
                .toList();
    }

    boolean opensWithASingleMove() {
        return model.events().stream()
                .anyMatch(event -> event.time() == 0 && !isSetting(event) && !repeatsWithin(event));
    }

    List<Event> leftOut() {
        return model.events().stream().filter(this::isLeftOut).toList();
    }

    /** Whether each event that repeats falls at the same places in every period. */
    boolean isInStep() {
        return model.events().stream()
                .filter(event -> event.repeats() && !isLeftOut(event))
                .allMatch(event -> Math.abs(Math.IEEEremainder(length, event.every())) <= 1e-9 * length);
    }
}
