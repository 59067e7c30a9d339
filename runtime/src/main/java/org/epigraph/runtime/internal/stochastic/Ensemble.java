package org.epigraph.runtime.internal.stochastic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.Limits;
import org.epigraph.runtime.internal.Progress;
import org.epigraph.runtime.internal.model.Method;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.work.Work;

/**
 * The records of all runs, in their order, and the sums of their tallies. Whole numbers add exactly, so neither depends
 * on how the runs were shared out.
 */
record Ensemble(double[][] runs, long[] tallies) implements Serializable {
    private static final int MAX_PIECES = 64;

    /** Each piece holds its own tallies, so these bound the number of pieces too. */
    private static final int TALLY_MEMORY = 1 << 24;

    private record Runs(Trial trial, int from, int to, int total) implements Work<Ensemble> {
        @Override
        public Ensemble run(Setting setting) {
            Realisation realisation = new Realisation(setting, trial.needsSeed());
            Ensemble part = new Ensemble(new double[to - from][], new long[trial.tallies(setting)]);
            for (int run = from; run < to; run++) {
                realisation.start(run);
                part.runs[run - from] =
                        trial.observe(setting, realisation, part.tallies, done -> Progress.add(done / total));
            }
            return part;
        }
    }

    /** {@code width} is the length of one run's record. */
    static Ensemble of(Setting setting, Trial trial, long width) {
        int runs = ((Method.Stochastic) setting.method()).runs();
        Limits.requireHeap(runs * (24 + 8.0 * width), "keeping " + width + " values of each of " + runs + " runs");
        int pieces =
                Math.min(runs, Math.max(4, Math.min(MAX_PIECES, TALLY_MEMORY / Math.max(1, trial.tallies(setting)))));
        List<Ensemble> parts = setting.farm()
                .run(
                        setting,
                        IntStream.range(0, pieces)
                                .mapToObj(k -> new Runs(
                                        trial,
                                        (int) ((long) runs * k / pieces),
                                        (int) (runs * (k + 1L) / pieces),
                                        runs))
                                .toList());
        long[] tallies = new long[trial.tallies(setting)];
        parts.forEach(part -> Arrays.setAll(tallies, i -> tallies[i] + part.tallies[i]));
        return new Ensemble(parts.stream().flatMap(part -> Stream.of(part.runs)).toArray(double[][]::new), tallies);
    }

    /** One entry of every run, divided by {@code scale}. */
    Statistic of(int entry, double scale) {
        return of(run -> run[entry] / scale);
    }

    Statistic of(ToDoubleFunction<double[]> value) {
        return new Statistic(Arrays.stream(runs).mapToDouble(value).sorted().toArray());
    }
}
