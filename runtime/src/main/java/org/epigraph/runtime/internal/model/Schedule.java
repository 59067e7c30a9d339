package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Now;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;
import org.epigraph.runtime.spi.Interval;

/** One run's way through a model's {@code at} and {@code when} statements: which parameters hold, and what has fired. */
public final class Schedule {
    /** An event, by its number among the model's, at its time. {@code until} is infinite unless it has a {@code for}. */
    public record Fired(int event, double time, double until) {}

    /** The state that events act on. */
    public interface People {
        /** The shares that {@code Subsets} lists, with each stage apart. */
        double[] shares();

        void move(Transfer transfer);
    }

    /** So many firings of one trigger in a row, with next to no time between them, are chatter. */
    private static final int CHATTER = 50;

    private final ModelInstance instance;
    private final Timetable timetable;
    private final Triggers triggers;
    private final List<Fired> fired = new ArrayList<>();
    private final double[] lastFiring;
    private final int[] crowded;
    private final double moment;
    /** The triggers whose measures have ended and begun again since anything last changed. */
    private final Set<Integer> renewed = new HashSet<>();

    private int triggered;
    private int changes;

    /** Firings that are no more than {@code moment} apart count as chatter. */
    public Schedule(ModelInstance instance, double moment) {
        this.instance = instance;
        this.moment = moment;
        this.timetable = new Timetable(instance);
        this.triggers = new Triggers(instance);
        this.lastFiring = Vectors.filled(instance.events().size(), Double.NEGATIVE_INFINITY);
        this.crowded = new int[lastFiring.length];
    }

    public ModelInstance current() {
        return timetable.current();
    }

    public List<Fired> fired() {
        return fired;
    }

    /**
     * The number of times that events have changed anything. A {@code when} that only renews its measure does not
     * count.
     */
    public int changes() {
        return changes;
    }

    public boolean hasTriggers() {
        return !triggers.isEmpty();
    }

    public boolean watchesTheClock() {
        return triggers.readsTime();
    }

    /** The time of the next {@code at} or end of a measure; infinite if none is to come. */
    public double nextTime() {
        return timetable.nextTime();
    }

    /** Whether any event can still change anything, as long as the shares stay within a margin of these. */
    public boolean mayChange(double time, double[] shares, double margin) {
        IntFunction<Interval> range = Now.within(instance.scheme(), shares, margin);
        return timetable.hasMore()
                || triggers.mayDiffer(time, Double.POSITIVE_INFINITY, range)
                || timetable.measures().stream()
                        .anyMatch(measure -> !renewed.contains(measure.event())
                                || !triggers.keepsHolding(measure.event(), time, range));
    }

    /** Whether a move can still bring back an infection that is gone. Shares up to {@code negligible} count as 0. */
    public boolean mayReseed(double time, double[] shares, double negligible) {
        if (!instance.reachability().mayReseed()) {
            return false;
        }
        IntFunction<Interval> range = instance.reachability().withoutInfection(shares, negligible);
        return IntStream.range(0, instance.events().size()).anyMatch(e -> {
            Event event = instance.events().get(e);
            return instance.reachability().reseeds(event)
                    && range.apply(((Event.Move) event.action()).from()).high() > 0
                    && (event.repeats() || triggers.mayTurn(e, time, range));
        });
    }

    /** Whether a condition has crossed its threshold since it was last looked at, so that it is time to {@link #arrive}. */
    public boolean hasCrossed(double time, double[] shares) {
        return mayCross(time, time, shares, 0);
    }

    /** Whether a condition can cross in this time, as long as the shares stay within a margin of these. */
    public boolean mayCross(double from, double to, double[] shares, double margin) {
        return triggers.mayDiffer(from, to, Now.within(instance.scheme(), shares, margin));
    }

    /** The time of the first crossing along these shares; infinite if there is none up to {@code to}. */
    public double firstCrossing(double from, double to, DoubleFunction<double[]> shares) {
        return triggers.isEmpty() ? Double.POSITIVE_INFINITY : triggers.firstChange(from, to, shares);
    }

    /**
     * Ends the measures that are over, fires what is due at this time, and then what that or the way here has triggered.
     * Returns whether anything happened.
     */
    public boolean arrive(double time, People people) {
        int before = fired.size();
        ModelInstance earlier = current();
        List<Integer> ended = new ArrayList<>();
        while (nextTime() <= time || hasTriggers()) {
            if (nextTime() <= time) {
                double due = nextTime();
                List<Integer> over = timetable.lift(due);
                over.forEach(triggers::wake);
                ended.addAll(over);
                fire(timetable.takeDue(due), time, people);
                continue;
            }
            List<Integer> turned = triggers.look(time, Now.within(instance.scheme(), people.shares(), 0));
            if (turned.isEmpty()) {
                break;
            }
            turned.forEach(event -> watchForChatter(event, time));
            fire(turned, time, people);
        }
        if (fired.size() == before && ended.isEmpty()) {
            return false;
        }
        List<Integer> begun =
                fired.subList(before, fired.size()).stream().map(Fired::event).toList();
        if (Set.copyOf(begun).equals(Set.copyOf(ended)) && current().inputs().equals(earlier.inputs())) {
            renewed.addAll(begun);
        } else {
            renewed.clear();
            changes++;
        }
        return true;
    }

    /** Fires events at one time. All of them see the values from just before it, and moves are made in their order. */
    private void fire(List<Integer> events, double time, People people) {
        for (int event : events) {
            fired.add(new Fired(event, time, timetable.endOf(event, time)));
            if (current().events().get(event).action() instanceof Event.Move move) {
                people.move(Transfer.of(move, current()));
            }
        }
        timetable.set(events, time);
        triggers.use(current());
    }

    private void watchForChatter(int event, double time) {
        crowded[event] = time - lastFiring[event] <= moment ? crowded[event] + 1 : 0;
        lastFiring[event] = time;
        if (crowded[event] > CHATTER || ++triggered > Limits.FIRINGS) {
            throw Faults.model(
                    "the `when` on line " + instance.events().get(event).line() + " chatters: by time "
                            + Numbers.rounded(time, 7) + " it is firing again and again",
                    "leave a gap between switching on and off, as in `when [I] > 0.05 ...` and `when [I] < 0.02 ...`");
        }
    }
}
