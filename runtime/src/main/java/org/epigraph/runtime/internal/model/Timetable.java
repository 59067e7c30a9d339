package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.epigraph.runtime.spi.Event;

/** What is due at a known time in one run: the {@code at} statements, and the ends of measures. It keeps the values that hold. */
final class Timetable {
    /** A {@code set ... for} in force, with the inputs from which its parameter comes back. */
    record Measure(int event, String parameter, Inputs before, double end) {}

    /** The statements that were due at a time, and the model whose values they saw. */
    record Moment(double time, List<Integer> due, ModelInstance before) {}

    private final List<Event> events;
    private final double[] due;
    private final int[] firings;

    /** The measures in force, in the order of their starts. */
    private final List<Measure> measures = new ArrayList<>();

    private ModelInstance current;
    private double next;

    Timetable(ModelInstance instance) {
        this.current = instance;
        this.events = instance.events();
        this.firings = new int[events.size()];
        this.due = new double[events.size()];
        boolean discrete = instance.clock().discrete();
        for (int e = 0; e < due.length; e++) {
            Event event = events.get(e);
            due[e] = event.isTrigger() ? Double.POSITIVE_INFINITY : event.time() + 0.0;
            if (!event.isTrigger()) {
                Rules.changeTime(event.time(), discrete);
            }
            if (event.repeats()) {
                Rules.stretch("every", event.every(), discrete);
            }
        }
        plan();
    }

    private void plan() {
        next = Double.POSITIVE_INFINITY;
        for (double time : due) {
            next = Math.min(next, time);
        }
        for (Measure measure : measures) {
            next = Math.min(next, measure.end());
        }
    }

    ModelInstance current() {
        return current;
    }

    List<Measure> measures() {
        return measures;
    }

    double nextTime() {
        return next;
    }

    /** Whether some {@code at} has yet to come. */
    boolean hasMore() {
        return Arrays.stream(due).anyMatch(Double::isFinite);
    }

    /** The time by which every {@code at} has come once after time 0, and the measures then in force have ended. */
    double endOfOpening() {

        double end = events.stream()
                .filter(event -> !event.isTrigger())
                .mapToDouble(event -> event.repeats() && event.time() == 0 ? event.every() : event.time())
                .max()
                .orElse(0);
        if (events.stream().noneMatch(Event::isTemporary)) {
            return end;
        }
        Timetable trial = new Timetable(current);
        trial.preview(end, moment -> {});
        return trial.measures.stream().mapToDouble(Measure::end).reduce(end, Math::max);
    }

    /**
     * Goes through the statements up to a time without running the model. A move changes no value, so its later repeats
     * are skipped.
     */
    void preview(double until, Consumer<Moment> reader) {
        for (double time = next; time <= until; time = next) {
            lift(time);
            Moment moment = new Moment(time, takeDue(time), current);
            for (int e : moment.due()) {
                if (time > 0 && events.get(e).action() instanceof Event.Move) {
                    due[e] = Double.POSITIVE_INFINITY;
                }
            }
            set(moment.due(), time);
            reader.accept(moment);
        }
    }

    /** Ends the measures that are over, and returns their events. */
    List<Integer> lift(double time) {
        List<Integer> ended = new ArrayList<>();
        Inputs inputs = current.inputs();
        for (int k = 0; k < measures.size(); ) {
            Measure measure = measures.get(k);
            if (measure.end() > time) {
                k++;
                continue;
            }
            measures.remove(k);
            ended.add(measure.event());
            // A later measure on the same parameter stays in force. When it ends, it restores the value from before
            // this one.
            int heir = k;
            while (heir < measures.size() && !measures.get(heir).parameter().equals(measure.parameter())) {
                heir++;
            }
            if (heir < measures.size()) {
                Measure later = measures.get(heir);
                measures.set(heir, new Measure(later.event(), later.parameter(), measure.before(), later.end()));
            } else {
                inputs = inputs.withValueOf(measure.parameter(), measure.before());
            }
        }
        current = current.after(inputs, time);
        plan();
        return ended;
    }

    /** The {@code at} statements of this time, which is the next one. */
    List<Integer> takeDue(double time) {
        List<Integer> taken = new ArrayList<>();
        for (int e = 0; e < due.length; e++) {
            if (due[e] <= time) {
                Event event = events.get(e);
                taken.add(e);
                Rules.repeats(++firings[e], time);
                due[e] = event.repeats()
                        ? Grid.after(event.time(), event.every(), firings[e])
                        : Double.POSITIVE_INFINITY;
            }
        }
        plan();
        return taken;
    }

    /** When the event would be over, if it came now; infinite if its effect lasts. */
    double endOf(int event, double time) {
        if (!events.get(event).isTemporary()) {
            return Double.POSITIVE_INFINITY;
        }
        double duration = ((Event.Setting) current.events().get(event).action()).duration();
        Rules.stretch("for", duration, current.clock().discrete());
        // Rounding must leave no gap between a measure and its next repeat.
        return duration == events.get(event).every() ? due[event] : Grid.after(time, duration, 1);
    }

    /** Makes the settings among these events. */
    void set(List<Integer> fired, double time) {
        for (int e : fired) {
            if (events.get(e).isTemporary()) {
                String parameter = ((Event.Setting) events.get(e).action()).parameter();
                measures.add(new Measure(e, parameter, current.inputs(), endOf(e, time)));
            }
        }
        current = current.after(current.settings(fired, time), time);
        plan();
    }
}
