package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.table.Stamp;

/**
 * When the links of a layer come and go, in the order of time. Changes with the same time happen at once.
 *
 * @param weights each link's weight from then on; 0 while it is absent
 * @param period infinite if the log does not repeat
 */
public record ContactLog(
        double[] times, int[] sources, int[] targets, double[] weights, boolean directed, double period, Origin origin)
        implements Serializable {
    /**
     * How the model's time is made from the file's.
     *
     * @param kind null for a log without rows
     * @param time the file's time at the model's time 0; for dates, in seconds from 1970
     * @param unit the file's time that makes one unit of the model's
     */
    public record Origin(Stamp.Kind kind, double time, double unit) implements Serializable {
        public boolean isDated() {
            return kind != null && kind.isDate();
        }
    }

    /**
     * The same contacts, with this time of the file as time 0 and this as the unit. What was over by then is gone. A log
     * that repeats has always done so.
     */
    public ContactLog countedFrom(double start, double unit) {
        double scale = origin.unit() / unit;
        double length = period * scale;
        double shift = (origin.time() - start) / unit;
        double[] moved = Arrays.stream(times).map(time -> time * scale).toArray();
        Origin counted = new Origin(origin.kind(), start, unit);
        if (repeats()) {
            return new ContactLog(moved, sources, targets, weights, directed, length, counted)
                    .rotated(shift - length * Math.floor(shift / length));
        }
        Arrays.setAll(moved, k -> Math.max(0, moved[k] + shift));
        return new ContactLog(moved, sources, targets, weights, directed, period, counted);
    }

    /**
     * The log shifted later by a part of its period. A period must begin with no link present, so a contact that now
     * spans its end is split in two.
     */
    private ContactLog rotated(double shift) {
        if (shift == 0) {
            return this;
        }
        int cut = (int)
                Arrays.stream(times).filter(time -> time + shift <= period).count();
        Map<List<Integer>, Integer> lastChange = new LinkedHashMap<>();
        IntStream.range(0, cut).forEach(k -> lastChange.put(List.of(sources[k], targets[k]), k));
        int[] open = lastChange.values().stream()
                .filter(k -> weights[k] > 0)
                .mapToInt(Integer::intValue)
                .toArray();
        int[] order = Stream.of(
                        Arrays.stream(open),
                        IntStream.range(cut, times.length),
                        IntStream.range(0, cut),
                        Arrays.stream(open))
                .flatMapToInt(part -> part)
                .toArray();
        int closing = order.length - open.length;
        double[] when = new double[order.length];
        double[] levels = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            double time = times[order[k]];
            when[k] = k < open.length
                    ? 0
                    : k >= closing ? period : order[k] < cut ? time + shift : Math.min(shift, time + shift - period);
            levels[k] = k < closing ? weights[order[k]] : 0;
        }
        return new ContactLog(
                when,
                Arrays.stream(order).map(k -> sources[k]).toArray(),
                Arrays.stream(order).map(k -> targets[k]).toArray(),
                levels,
                directed,
                period,
                origin);
    }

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
                period,
                origin);
    }

    ContactLog reversed() {
        return new ContactLog(times, targets, sources, weights, directed, period, origin);
    }
}
