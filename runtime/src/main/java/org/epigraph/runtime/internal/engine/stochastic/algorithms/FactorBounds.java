package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.Now;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.scheme.TimeSearch;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Interval;

/**
 * Upper bounds on the factors that change, by interval arithmetic. They hold for a window: until a time, and for so many
 * events. A window is kept short enough that few of the attempts in it are in vain.
 */
final class FactorBounds {
    private static final double WASTE = 0.2;

    /** For each transition, the upper bound on its factor in this window. */
    final double[] high;

    double end;

    private final ChangingRates changing;
    private final RunState states;
    private final int[] changes;
    private final int[][] stages;
    private final int cost;
    private double people;
    private double length;
    private int slack;
    private long lastEvent;
    private long credit;

    FactorBounds(ChangingRates changing, RunState states) {
        this.changing = changing;
        this.states = states;
        this.high = Vectors.filled(states.flows.length, 1);
        this.changes = IntStream.range(0, high.length).filter(changing::changes).toArray();
        this.stages = IntStream.range(0, states.counts.length)
                .mapToObj(c -> Stages.of(states.scheme.compartments(), c))
                .toArray(int[][]::new);
        this.cost = 2 + changing.classes();
    }

    /** Goes back to the first length of a window, so that a run does not depend on the one before. */
    void reset() {
        people = states.people();
        length = 1 / changing.scheme().fastestRate();
        slack = 0;
        end = changes.length == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        lastEvent = Long.MAX_VALUE;
        credit = 0;
    }

    boolean hasLapsed() {
        return states.time >= end || states.events > lastEvent || credit < 0;
    }

    /** Counts an attempt. Too many rejected ones end the window, since its bounds have become loose. */
    void count(boolean accepted) {
        credit += accepted ? 2 : -1;
    }

    /** The range of times and shares from now until a later time, if at most {@code events} people move. */
    Now until(double time, int events) {
        return changing.now(states.time, time, index -> {
            long count = 0;
            for (int stage : stages[index % stages.length]) {
                count += states.count(stage, index / stages.length);
            }
            return new Interval(
                    Math.max(0, count - events) / people,
                    Math.min(people, (double) count + events) / people,
                    Interval.REACTS);
        });
    }

    /** Opens a new window. {@code total} gives, for each transition, the summed rate that its factor multiplies. */
    void renew(IntToDoubleFunction total) {
        Now now = until(states.time, 0);
        double present = 0;
        boolean staysNegative = false;
        for (int t = 0; t < high.length; t++) {
            Interval value = changing.over(t, now);
            if (!ChangingRates.isSound(value)) {
                changing.require(states.time, states.shares(), false, null);
                // The whole rate is sound, so the factor is negative only where another one is 0.
                staysNegative = true;
            }
            present += value.high() * total.applyAsDouble(t);
        }
        length = Math.min(2 * length, 1e100);
        slack = changing.reacts() ? (int) Math.min(people, 2.0 * slack + 1) : 0;
        boolean sound;
        while (true) {
            end = Math.max(states.time + length, Math.nextUp(states.time));
            sound = bound(until(end, slack));
            double excess = IntStream.range(0, high.length)
                            .mapToDouble(t -> high[t] * total.applyAsDouble(t))
                            .sum()
                    - present;
            boolean finite = Double.isFinite(Vectors.maxAbs(high));
            if (finite && (sound || slack == 0) && (excess <= WASTE * present || excess * length <= cost)) {
                break;
            }
            if (slack == 0 && end == Math.nextUp(states.time)) {
                if (finite) {
                    break;
                }
                changing.require(end, states.shares(), false, null);
                throw Faults.model(
                        "at time " + Numbers.rounded(states.time, 7) + " a rate has no upper bound",
                        "keep it finite, for example with min(...)");
            }
            slack /= 2;
            length /= changing.inTime() ? 2 : 1;
        }
        double fault = sound || staysNegative
                ? end
                : TimeSearch.first(
                        states.time,
                        end,
                        (from, to) -> Arrays.stream(changes)
                                .anyMatch(t -> !ChangingRates.isSound(
                                        changing.over(t, changing.now(from, to, now.shares())))));
        end = !changing.inTime() ? Double.POSITIVE_INFINITY : fault < end ? fault : end;
        lastEvent = changing.reacts() ? states.events + slack : Long.MAX_VALUE;
        credit = 8L * cost;
    }

    /** Returns whether no factor can leave the allowed range. */
    private boolean bound(Now window) {
        boolean sound = true;
        for (int t : changes) {
            Interval values = changing.over(t, window);
            high[t] = Math.max(0, values.high());
            sound &= ChangingRates.isSound(values);
        }
        return sound;
    }
}
