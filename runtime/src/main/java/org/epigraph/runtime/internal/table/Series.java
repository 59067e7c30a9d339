package org.epigraph.runtime.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Interval;

/** A table's values over time, in rising order of time. A value holds until the next row, or is interpolated; the end values hold outside. */
public record Series(double[] times, double[] values, boolean linear, double least, double most, List<String> notes)
        implements Serializable {
    /** Over more rows than this, the whole table's range is bound enough. */
    private static final int SCANNED = 32;

    public Series(double[] times, double[] values, boolean linear, List<String> notes) {
        this(
                times,
                values,
                linear,
                Arrays.stream(values).min().orElseThrow(),
                Arrays.stream(values).max().orElseThrow(),
                notes);
    }

    static Series of(TimedTable table) {
        double[] values = table.column(0);
        int[] known = IntStream.range(0, values.length)
                .filter(k -> !Double.isNaN(values[k]))
                .toArray();
        if (known.length == 0) {
            throw table.fault(0, "the column has no values", "give a row with a time and a value");
        }
        List<String> notes = new ArrayList<>(table.notes());
        IntStream.range(0, values.length)
                .filter(k -> Double.isNaN(values[k]))
                .findFirst()
                .ifPresent(gap -> notes.add(table.about("skipped " + Numbers.count(values.length - known.length, "row")
                        + " without a value, the first on line " + table.line(gap))));
        if (table.has("gaps") || (table.has("every") && !table.is(TimedReader.COUNT))) {
            notes.add(
                    table.about("`every` and `gaps` have no effect on a series, whose values hold until the next row"));
        }
        double[] times = Arrays.stream(known).mapToDouble(k -> table.times()[k]).toArray();
        if (table.calendar().exists() && (times[0] >= 1 || times[times.length - 1] < 0)) {
            boolean late = times[0] > 0;
            notes.add(table.about("it " + (late ? "begins on " : "ends on ")
                    + table.calendar().day(times[late ? 0 : times.length - 1]) + ", and the model starts on "
                    + table.calendar().day(0) + "; its " + (late ? "first value holds until" : "last value holds from")
                    + " then"));
        }
        return new Series(
                times, Arrays.stream(known).mapToDouble(k -> values[k]).toArray(), table.is("linear"), notes);
    }

    /** The last row at or before a time, or -1. */
    private int row(double time) {
        int found = Arrays.binarySearch(times, time + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    public double at(double time) {
        int row = row(time);
        return !linear || row < 0 || row == times.length - 1
                ? values[Math.max(0, row)]
                : values[row] + (values[row + 1] - values[row]) * ((time - times[row]) / (times[row + 1] - times[row]));
    }

    public Interval over(double from, double to) {
        int first = row(from);
        int last = row(to);
        if (last - first > SCANNED) {
            return new Interval(least, most, Interval.MOVES | Interval.JUMPS);
        }
        double low = Math.min(at(from), at(to));
        double high = Math.max(at(from), at(to));
        for (int row = first + 1; row <= last; row++) {
            low = Math.min(low, values[row]);
            high = Math.max(high, values[row]);
        }
        return new Interval(low, high, low == high ? 0 : Interval.MOVES | (last > first ? Interval.JUMPS : 0));
    }
}
