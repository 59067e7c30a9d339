package org.epigraph.runtime.internal.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One output at each time of a course. A value that is not finite counts in neither the total nor the peak. */
public record OutputCurve(double[] values, double total, double peak, double peakTime) {
    /** How many entries follow the values in {@link #entries}. */
    public static final int SUMMARIES = 3;

    static OutputCurve of(double[] times, double[] values) {
        double total = 0;
        int highest = -1;
        for (int k = 0; k < values.length; k++) {
            if (Double.isFinite(values[k])) {
                total += values[k];
                highest = highest < 0 || values[k] > values[highest] ? k : highest;
            }
        }
        return highest < 0
                ? new OutputCurve(values, Double.NaN, Double.NaN, Double.NaN)
                : new OutputCurve(values, total, values[highest], times[highest]);
    }

    /** The reverse of {@link #entries}. */
    public static OutputCurve ofEntries(double[] entries) {
        int times = entries.length - SUMMARIES;
        return new OutputCurve(Arrays.copyOf(entries, times), entries[times], entries[times + 1], entries[times + 2]);
    }

    /** All its numbers in a row, so that each can be averaged over runs. */
    public double[] entries() {
        return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(total, peak, peakTime))
                .toArray();
    }
}
