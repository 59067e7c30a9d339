package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;

/**
 * When the links of a layer come and go, in the order of time. Between two changes at one time there is no moment.
 *
 * @param weights each link's weight from then on; 0 while it is absent
 * @param period infinite if the log does not repeat
 */
public record ContactLog(
        double[] times, int[] sources, int[] targets, double[] weights, boolean directed, double period)
        implements Serializable {
    public boolean repeats() {
        return period != Double.POSITIVE_INFINITY;
    }

    /** From when on nothing changes; infinite if it repeats. */
    public double end() {
        return times.length == 0 ? 0 : repeats() ? Double.POSITIVE_INFINITY : times[times.length - 1];
    }

    /** Changes are numbered on through the repeats. Past the last, the time is infinite. */
    public double time(long change) {
        if (change < times.length) {
            return times[(int) change];
        }
        long cycle = times.length == 0 ? 0 : change / times.length;
        return repeats() && cycle > 0
                ? cycle * period + times[(int) (change % times.length)]
                : Double.POSITIVE_INFINITY;
    }

    /** The number of a change, not after this time, just before which no link is present. */
    long restBefore(double time) {
        return repeats() ? ((long) Math.max(0, Math.floor(time / period) - 1)) * times.length : 0;
    }

    /** The first change after a time. */
    public double next(double time) {
        long low = restBefore(time);
        long high = low + (repeats() ? 3L : 1L) * times.length;
        while (low < high) {
            long middle = (low + high) / 2;
            low = time(middle) > time ? low : middle + 1;
            high = low > middle ? high : middle;
        }
        return time(low);
    }

    ContactLog renumbered(int[] number) {
        return new ContactLog(
                times,
                Arrays.stream(sources).map(i -> number[i]).toArray(),
                Arrays.stream(targets).map(i -> number[i]).toArray(),
                weights,
                directed,
                period);
    }

    ContactLog reversed() {
        return new ContactLog(times, targets, sources, weights, directed, period);
    }
}
