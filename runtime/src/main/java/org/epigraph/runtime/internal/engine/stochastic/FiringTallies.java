package org.epigraph.runtime.internal.engine.stochastic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Schedule;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Firings;
import org.epigraph.runtime.spi.Event;

/** The events of all runs as whole numbers, which add exactly: for each one's first, second and later firings, their count and time. */
record FiringTallies(ModelInstance instance, double until) {
    private static final int KEPT = 100;
    private static final double TICKS = 0x1p35;

    /** The number of entries that the firings take up at the end of the tallies. */
    int length() {
        return 2 * KEPT * instance.events().size();
    }

    void add(List<Schedule.Fired> fired, long[] tallies) {
        int[] seen = new int[instance.events().size()];
        for (Schedule.Fired firing : fired) {
            if (seen[firing.event()] < KEPT) {
                int at = tallies.length - length() + 2 * (firing.event() * KEPT + seen[firing.event()]++);
                tallies[at]++;
                tallies[at + 1] += Math.round(firing.time() / until * TICKS);
            }
        }
    }

    void report(long[] tallies, int runs, Details details) {
        List<Firings.Firing> all = new ArrayList<>();
        for (int slot = 0; slot < length() / 2; slot++) {
            int at = tallies.length - length() + 2 * slot;
            Event event = instance.events().get(slot / KEPT);
            if (tallies[at] > 0) {
                all.add(Firings.Firing.of(
                        instance,
                        slot / KEPT,
                        event.isTrigger()
                                ? tallies[at + 1] / TICKS * until / tallies[at]
                                : Grid.after(event.time(), event.repeats() ? event.every() : 0, slot % KEPT),
                        (double) tallies[at] / runs,
                        Double.POSITIVE_INFINITY));
                if (slot % KEPT == KEPT - 1) {
                    details.note("only the first " + KEPT + " firings of the `" + (event.isTrigger() ? "when" : "at")
                            + "` on line " + event.line() + " are listed");
                }
            }
        }
        all.sort(Comparator.comparingDouble(Firings.Firing::time));
        new Firings(all).addTo(details);
    }
}
