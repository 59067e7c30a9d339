package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.scheme.Now;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.scheme.TimeSearch;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Interval;

/** The conditions of a model's {@code when} statements in one run, and which of them hold. */
final class Triggers {
    /** A crossing is passed by this part of its step, so that rounding cannot take it back. */
    private static final double OVERSHOOT = 1e-9;

    private final int[] events;
    private final boolean[] holds;

    /** While its measure is in force a trigger rests, and keeps the condition that it fired on. */
    private final boolean[] rests;

    private final ChangingFormula.Value[] conditions;
    private final boolean readsTime;
    private ModelInstance current;

    Triggers(ModelInstance instance) {
        this.events = IntStream.range(0, instance.events().size())
                .filter(e -> instance.events().get(e).isTrigger())
                .toArray();
        this.holds = new boolean[events.length];
        this.rests = new boolean[events.length];
        this.conditions = new ChangingFormula.Value[events.length];
        this.readsTime = Arrays.stream(events)
                .anyMatch(e -> instance.events().get(e).condition().reads(Definition.Reads.TIME));
        use(instance);
    }

    void use(ModelInstance instance) {
        current = instance;
        Arrays.setAll(
                conditions,
                k -> rests[k]
                        ? conditions[k]
                        : instance.events().get(events[k]).condition().formula().on(null));
    }

    /** The event's measure is over. If it is a trigger, it fires at the next look at which its condition holds. */
    void wake(int event) {
        int k = Arrays.binarySearch(events, event);
        if (k >= 0) {
            rests[k] = false;
            holds[k] = false;
        }
    }

    /** Whether this trigger's condition holds from now on, for all these shares. */
    boolean keepsHolding(int event, double time, IntFunction<Interval> shares) {
        return fails(Arrays.binarySearch(events, event), time, Double.POSITIVE_INFINITY, shares)
                        .high()
                == 0;
    }

    /** Whether this trigger's condition can ever be other than it is, for any of these shares. */
    boolean mayTurn(int event, double time, IntFunction<Interval> shares) {
        return mayDiffer(Arrays.binarySearch(events, event), time, Double.POSITIVE_INFINITY, shares);
    }

    boolean isEmpty() {
        return events.length == 0;
    }

    boolean readsTime() {
        return readsTime;
    }

    private Interval fails(int k, double from, double to, IntFunction<Interval> shares) {
        return conditions[k].at(current.changing().now(from, to, shares), 0, 0).not();
    }

    private boolean mayDiffer(int k, double from, double to, IntFunction<Interval> shares) {
        if (rests[k]) {
            return false;
        }
        Interval fails = fails(k, from, to, shares);
        return holds[k] ? fails.high() > 0 : fails.low() == 0;
    }

    /** Whether any condition may be other than it was last seen, somewhere in this range. */
    boolean mayDiffer(double from, double to, IntFunction<Interval> shares) {
        for (int k = 0; k < events.length; k++) {
            if (mayDiffer(k, from, to, shares)) {
                return true;
            }
        }
        return false;
    }

    /** Looks at the conditions, and returns the events whose own have turned true. */
    List<Integer> look(double time, IntFunction<Interval> shares) {
        List<Integer> turned = new ArrayList<>();
        for (int k = 0; k < events.length; k++) {
            if (mayDiffer(k, time, time, shares)) {
                holds[k] = !holds[k];
                rests[k] = holds[k] && current.events().get(events[k]).isTemporary();
                turned.addAll(holds[k] ? List.of(events[k]) : List.of());
            }
        }
        return turned;
    }

    /** The first time after {@code from} at which a condition differs, along smooth shares; infinite if there is none up to {@code to}. */
    double firstChange(double from, double to, DoubleFunction<double[]> shares) {
        Scheme scheme = current.scheme();
        DoubleFunction<IntFunction<Interval>> point = time -> Now.within(scheme, shares.apply(time), 0);
        DoublePredicate differs = time -> mayDiffer(time, time, point.apply(time));
        for (double start = from; ; ) {
            double found = TimeSearch.first(
                    start,
                    to,
                    (a, b) ->
                            (b - a > (to - from) / 3 && b > Math.nextUp(a)) || mayDiffer(a, b, between(a, b, shares)));
            if (Double.isNaN(found)) {
                // The shares stay too near the threshold for intervals to rule out a crossing, so only the ends of the
                // step are compared.
                return differs.test(to)
                        ? TimeSearch.first(start, to, (a, b) -> differs.test(b))
                        : Double.POSITIVE_INFINITY;
            }
            if (found > to) {
                return found;
            }
            double beyond = Math.min(to, found + OVERSHOOT * (to - from));
            boolean byTime = mayDiffer(found, found, point.apply(Math.max(from, found - OVERSHOOT * (to - from))));
            if (differs.test(byTime ? found : beyond)) {
                return byTime ? found : beyond;
            }
            start = beyond;
        }
    }

    /**
     * Bounds the shares over a stretch by three samples, widened by how far the middle one lies from the line between
     * the others.
     */
    private IntFunction<Interval> between(double from, double to, DoubleFunction<double[]> shares) {
        double[][] seen = DoubleStream.of(from, from + (to - from) / 2, to)
                .mapToObj(time -> Stages.merged(current.scheme(), shares.apply(time)))
                .toArray(double[][]::new);
        return c -> {
            double bend = Math.abs(seen[1][c] - (seen[0][c] + seen[2][c]) / 2);
            return new Interval(
                    Shares.clamped(Math.min(seen[1][c], Math.min(seen[0][c], seen[2][c])) - bend),
                    Shares.clamped(Math.max(seen[1][c], Math.max(seen[0][c], seen[2][c])) + bend),
                    Interval.REACTS);
        };
    }
}
