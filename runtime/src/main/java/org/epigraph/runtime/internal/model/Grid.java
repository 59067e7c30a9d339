package org.epigraph.runtime.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/** Evenly spaced output times or parameter values. */
public final class Grid {
    private Grid() {}

    public static void checkTimes(double until, double every, boolean discrete) {
        if (!(until >= 0 && every > 0 && Double.isFinite(until + every))) {
            throw Faults.model(
                    "the times run until " + Numbers.text(until) + " every " + Numbers.text(every),
                    "`until` must be 0 or more, and `every` more than 0");
        }
        if (discrete && (until != Math.rint(until) || every != Math.rint(every))) {
            throw Faults.model("discrete time has only whole steps", "make `until` and `every` whole numbers");
        }
        if (discrete && until > Limits.STEPS) {
            throw Faults.limit(
                    "discrete time is limited to " + Limits.STEPS + " steps", "use `equilibrium` for the long run");
        }
        requireAtMost(until / every, Limits.OUTPUT_ROWS, "output times");
    }

    /** The times 0, every, 2 every and so on, and {@code until} itself. */
    public static double[] times(double until, double every, boolean discrete) {
        checkTimes(until, every, discrete);
        double[] times = Arrays.stream(spaced(0, until, every))
                .map(time -> time == until ? time : tidied(time))
                .toArray();
        if (times[times.length - 1] < until) {
            times = Arrays.copyOf(times, times.length + 1);
            times[times.length - 1] = until;
        }
        return times;
    }

    /** The time so many steps on, summed in decimals so that it meets an output time or another event exactly. */
    public static double after(double from, double step, int steps) {
        if (steps == 0 || (from == Math.rint(from) && step == Math.rint(step))) {
            return from + steps * step;
        }
        return tidied(new BigDecimal(Numbers.exact(from))
                .add(new BigDecimal(Numbers.exact(step)).multiply(BigDecimal.valueOf(steps)))
                .doubleValue());
    }

    /** Rounds away the last digits, so that 33 steps of a third are 11. */
    private static double tidied(double time) {
        double round = time == Math.rint(time)
                ? time
                : BigDecimal.valueOf(time).round(new MathContext(12)).doubleValue();
        return Math.abs(round - time) <= 4 * Math.ulp(time) ? round : time;
    }

    public static void checkPeriod(double period, boolean discrete) {
        if (!(period > 0 && Double.isFinite(period))
                || (discrete && (period != Math.rint(period) || period > Limits.STEPS))) {
            throw Faults.model(
                    "the period is " + Numbers.text(period),
                    discrete ? "give a whole number of steps, 1 or more" : "give a time above 0");
        }
    }

    public static void checkSweep(double from, double to, double step) {
        if (step == 0 || !((to - from) / step >= 0)) {
            throw Faults.model(
                    "a step of " + Numbers.text(step) + " does not lead from " + Numbers.text(from) + " to "
                            + Numbers.text(to),
                    "give a positive step to go up, and a negative one to go down");
        }
        requireAtMost((to - from) / step, Limits.SWEEP_POINTS, "sweep points");
    }

    /** The values from, from + step and so on, as far as {@code to}. */
    public static double[] sweep(double from, double to, double step) {
        checkSweep(from, to, step);
        return spaced(from, to, step);
    }

    private static void requireAtMost(double steps, int most, String what) {
        if (steps > most + 0.5) {
            throw Faults.limit(
                    "this asks for " + Numbers.rounded(steps, 7) + " " + what + ", and the limit is " + most,
                    "take larger steps");
        }
    }

    /** In decimal arithmetic, so that the third step of 0.1 is 0.3. */
    private static double[] spaced(double from, double to, double step) {
        double steps = Math.floor((to - from) / step + 1e-9);
        BigDecimal first = new BigDecimal(Numbers.exact(from));
        BigDecimal gap = new BigDecimal(Numbers.exact(step));
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(k -> first.add(gap.multiply(BigDecimal.valueOf(k))).doubleValue())
                .map(value -> value != from && Math.abs(value - to) < 1e-9 * Math.abs(step) ? to : value)
                .toArray();
    }
}
