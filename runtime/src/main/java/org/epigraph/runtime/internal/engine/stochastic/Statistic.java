package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.support.Numbers;

/** One quantity over the runs, in rising order. */
record Statistic(double[] sorted) {
    /** The quantiles that results report. */
    static final List<Double> LEVELS = List.of(0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975);

    static <R> Statistic of(List<R> runs, ToDoubleFunction<? super R> value) {
        return new Statistic(runs.stream().mapToDouble(value).sorted().toArray());
    }

    double mean() {
        return sorted[0] == sorted[sorted.length - 1]
                ? sorted[0]
                : Arrays.stream(sorted).sum() / sorted.length;
    }

    /** The standard error of the mean; NaN for a single run. */
    double standardError() {
        double mean = mean();
        return Math.sqrt(Arrays.stream(sorted)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (sorted.length - 1)
                / sorted.length);
    }

    /** Interpolated between neighbours, as R and NumPy do by default. */
    double quantile(double level) {
        double position = level * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** The mean, its standard error, then the quantiles. */
    double[] digest() {
        // An output may be undefined in some runs, and then has no quantiles.
        if (!Double.isFinite(mean())) {
            return Vectors.filled(2 + LEVELS.size(), Double.NaN);
        }
        return DoubleStream.concat(
                        DoubleStream.of(mean(), standardError()),
                        LEVELS.stream().mapToDouble(this::quantile))
                .toArray();
    }

    /** The fields for the quantiles, given what stands at each index of a digest. */
    static Map<String, Object> quantiles(IntFunction<Object> atIndex) {
        return Details.byName(LEVELS.stream().map(Numbers::text).toList(), k -> atIndex.apply(k + 2));
    }
}
