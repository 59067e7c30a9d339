package org.epigraph.runtime.internal.result;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Band;
import org.epigraph.runtime.internal.support.Numbers;

/** The mean of an uncertain number, and its quantiles at the {@link #LEVELS} that forecast hubs ask for. */
public record Spread(double mean, double[] quantiles) {
    public static final List<Double> LEVELS = Stream.of(
                    Stream.of(0.01, 0.025), IntStream.range(1, 20).mapToObj(k -> k / 20.0), Stream.of(0.975, 0.99))
            .flatMap(levels -> levels)
            .toList();

    static final List<String> PARTS = List.of("mean", "median", "low", "high");

    /** All NaN unless the mean is finite. */
    public static Spread of(double mean, DoubleUnaryOperator quantile) {
        boolean defined = Double.isFinite(mean);
        double[] quantiles = new double[LEVELS.size()];
        Arrays.setAll(quantiles, k -> defined ? quantile.applyAsDouble(LEVELS.get(k)) : Double.NaN);
        return new Spread(defined ? mean : Double.NaN, quantiles);
    }

    /** At one of the {@link #LEVELS}. */
    public double at(double level) {
        return quantiles[LEVELS.indexOf(level)];
    }

    public Band band() {
        return new Band(mean, at(0.5), at(0.025), at(0.975));
    }

    /** In the order of {@link #PARTS}. */
    static List<Double> parts(Band band) {
        return List.of(band.mean(), band.median(), band.low(), band.high());
    }

    static String interval(Band band) {
        return Double.isNaN(band.low())
                ? "-"
                : Numbers.rounded(band.low(), 4) + " to " + Numbers.rounded(band.high(), 4);
    }
}
