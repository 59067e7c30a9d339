package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Now;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/** One run's way through a model's {@code at} and {@code when} statements: which parameters hold, and what has fired. */
public final class Schedule {
    /** An event, by its number among the model's, at its time. */
    public record Fired(int event, double time) {}

    /** The state that events act on. */
    public interface People {
        /** Of all stages. */
        double[] shares();

        void move(Transfer transfer);
    }

    private static final int MAX_FIRINGS = 100_000;

    /** So many firings of one trigger in a row, with next to no time between them, are chatter. */
    private static final int CHATTER = 50;

    private final ModelInstance instance;
    private final double[] times;
    private final Triggers triggers;
    private final List<Fired> fired = new ArrayList<>();
    private final double[] lastFiring;
    private final int[] crowded;
    private final double moment;
    private ModelInstance current;
    private int next;

    /** Firings that are no more than {@code moment} apart count as chatter. */
    public Schedule(ModelInstance instance, double moment) {
        this.instance = instance;
        this.current = instance;
        this.moment = moment;
        this.times = timesOf(instance);
        this.triggers = new Triggers(instance);
        this.lastFiring = Vectors.filled(instance.events().size(), Double.NEGATIVE_INFINITY);
        this.crowded = new int[lastFiring.length];
    }

    static double[] timesOf(ModelInstance instance) {
        return instance.events().stream()
                .filter(event -> !event.isTrigger())
                .mapToDouble(event -> event.time() + 0.0)
                .distinct()
                .sorted()
                .toArray();
    }

    static List<Integer> dueAt(ModelInstance instance, double time) {
        return IntStream.range(0, instance.events().size())
                .filter(e -> instance.events().get(e).time() == time)
                .boxed()
                .toList();
    }

    public ModelInstance current() {
        return current;
    }

    public List<Fired> fired() {
        return fired;
    }

    public boolean hasTriggers() {
        return !triggers.isEmpty();
    }

    public boolean watchesTheClock() {
        return triggers.readsTime();
    }

    /** That of the next {@code at}; infinite after the last. */
    public double nextTime() {
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    /** Whether a condition is no longer as it was, so that it is time to {@link #arrive}. */
    public boolean isStirred(double time, double[] shares) {
        return mayStir(time, time, shares, 0);
    }

    public boolean mayStir(double from, double to, double[] shares, double margin) {
        return triggers.mayDiffer(from, to, Now.within(instance.scheme(), shares, margin));
    }

    /** When that is first so along these shares; infinite if not up to {@code to}. */
    public double firstStir(double from, double to, DoubleFunction<double[]> shares) {
        return triggers.isEmpty() ? Double.POSITIVE_INFINITY : triggers.firstChange(from, to, shares);
    }

    /** Fires what is due at this time, and then what that or the way here has triggered. Returns whether anything fired. */
    public boolean arrive(double time, People people) {
        int before = fired.size();
        if (nextTime() <= time) {
            fire(dueAt(instance, times[next++]), time, people);
        }
        while (hasTriggers()) {
            List<Integer> turned = triggers.look(time, Now.within(instance.scheme(), people.shares(), 0));
            if (turned.isEmpty()) {
                break;
            }
            turned.forEach(event -> watchForChatter(event, time));
            fire(turned, time, people);
        }
        return fired.size() > before;
    }

    /** All see the values from just before; moves are made in their order. */
    private void fire(List<Integer> events, double time, People people) {
        for (int event : events) {
            fired.add(new Fired(event, time));
            if (current.events().get(event).action() instanceof Event.Move move) {
                people.move(Transfer.of(move, current));
            }
        }
        current = current.after(events, time);
        triggers.use(current);
    }

    private void watchForChatter(int event, double time) {
        crowded[event] = time - lastFiring[event] <= moment ? crowded[event] + 1 : 0;
        lastFiring[event] = time;
        if (crowded[event] > CHATTER || fired.size() > MAX_FIRINGS) {
            throw Faults.model(
                    "the `when` on line " + instance.events().get(event).line() + " chatters: by time "
                            + Numbers.rounded(time, 7) + " it is firing again and again",
                    "leave a gap between switching on and off, as in `when [I] > 0.05 ...` and `when [I] < 0.02 ...`");
        }
    }
}
