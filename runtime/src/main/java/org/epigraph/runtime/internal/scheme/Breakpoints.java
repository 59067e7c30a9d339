package org.epigraph.runtime.internal.scheme;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.epigraph.runtime.internal.graph.ContactLog;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Interval;

/**
 * The times that no step of an integrator may pass: where a rate or a link jumps, where a rate leaves the allowed range,
 * and often enough across a pulse that it is seen. It belongs to one course.
 */
public final class Breakpoints {
    /** A time to stop at, and whether the rates may differ on its two sides. */
    public record Stop(double time, boolean jumps) {}

    private static final int MAX_CROWDED = 1_000;

    private final List<ContactLog> logs;
    private final PriorityQueue<Plan> plans = new PriorityQueue<>(
            Comparator.<Plan>comparingDouble(plan -> plan.stop.time()).thenComparing(plan -> !plan.stop.jumps()));

    public Breakpoints(ChangingRates rates) {
        this.logs = rates.logs();
        rates.curves().forEach(curve -> plans.add(new Plan(curve)));
    }

    /** The first after {@code time}, and {@code limit} at the latest. Times must not go back. */
    public Stop next(double time, double limit) {
        while (!plans.isEmpty() && plans.peek().stop.time() <= time) {
            Plan plan = plans.remove();
            plan.extend(time, limit);
            plans.add(plan);
        }
        double first =
                plans.isEmpty() ? limit : Math.min(limit, plans.peek().stop.time());
        boolean jumps = !plans.isEmpty()
                && plans.peek().stop.time() == first
                && plans.peek().stop.jumps();
        for (ContactLog log : logs) {
            double change = log.next(time);
            jumps |= change <= first;
            first = Math.min(first, change);
        }
        return new Stop(first, jumps);
    }

    /** One curve's next stop. */
    private static final class Plan {
        private final ChangingRates.Curve curve;
        private Stop stop = new Stop(Double.NEGATIVE_INFINITY, false);
        private double length = Double.POSITIVE_INFINITY;
        private int crowded;

        Plan(ChangingRates.Curve curve) {
            this.curve = curve;
        }

        void extend(double time, double limit) {
            double end = Math.min(limit, time + 4 * length);
            while (curve.over(time, end).has(Interval.ROUGH) && end - time > 1e-13 * Math.abs(time)) {
                end = time + (end - time) / 2;
            }
            length = Math.max(end - time, end == limit ? length : 0);
            double jump = TimeSearch.first(
                    time, end, (from, to) -> curve.over(from, to).has(Interval.JUMPS));
            crowded = Math.min(jump, end) - time < 1e-12 * Math.abs(time) ? crowded + 1 : 0;
            if (Double.isNaN(jump) || crowded > MAX_CROWDED) {
                throw Faults.model(
                        "after time " + Numbers.rounded(time, 7) + " it cannot be told where a rate jumps",
                        "write each comparison, `min` and `max` so that the time stands in it once");
            }
            // Wide intervals can leave this undecided, and a factor may stay negative where another one is 0.
            // The whole rates are then still checked after each step.
            double fault = isFaulty(time, time) ? end : TimeSearch.first(time, Math.min(jump, end), this::isFaulty);
            stop = fault < Math.min(jump, end) ? new Stop(fault, true) : new Stop(Math.min(jump, end), jump <= end);
        }

        private boolean isFaulty(double from, double to) {
            Interval values = curve.over(from, to);
            return !values.has(Interval.REACTS) && !ChangingRates.isSound(values);
        }
    }
}
