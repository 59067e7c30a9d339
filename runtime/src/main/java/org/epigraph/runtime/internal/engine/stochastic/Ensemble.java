package org.epigraph.runtime.internal.engine.stochastic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Reduction;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.spi.Method;

/**
 * The records of all runs, in their order, and the sums of their tallies. Whole numbers add exactly, so neither depends
 * on how the runs were shared out.
 *
 * @param runs empty where the trial needs only {@code digests}
 * @param digests for each entry of the records, its {@link Statistic#digest} as a share of the nodes
 */
record Ensemble(int count, double[][] runs, double[][] digests, long[] tallies) implements Serializable {
    private static final int MAX_PIECES = 64;

    /** Each piece holds its own tallies, so these bound the number of pieces too. */
    private static final int TALLY_MEMORY = 1 << 24;

    private record Runs(Trial trial, int from, int to, int total) implements Task<Ensemble> {
        @Override
        public Ensemble run(ModelInstance instance) {
            Realisation realisation = new Realisation(instance, trial.needsSeed());
            Ensemble part = new Ensemble(
                    to - from, new double[to - from][], new double[0][], new long[trial.tallies(instance)]);
            for (int run = from; run < to; run++) {
                realisation.start(run);
                part.runs[run - from] = trial.observe(
                        instance,
                        realisation,
                        part.tallies,
                        done -> Execution.current().progress().add(done / total));
            }
            return part;
        }
    }

    /** {@code width} is the length of one run's record. */
    static Ensemble of(ModelInstance instance, Trial trial, long width) {
        int runs = (int) ((Method.Stochastic) instance.method()).runs();
        Limits.requireHeap(runs * (24 + 8.0 * width), "keeping " + width + " values of each of " + runs + " runs");
        int pieces =
                Math.min(runs, Math.max(4, Math.min(MAX_PIECES, TALLY_MEMORY / Math.max(1, trial.tallies(instance)))));
        List<Ensemble> slices = instance.executor()
                .reduce(
                        instance,
                        IntStream.range(0, pieces)
                                .mapToObj(k -> new Runs(
                                        trial,
                                        (int) ((long) runs * k / pieces),
                                        (int) (runs * (k + 1L) / pieces),
                                        runs))
                                .toList(),
                        new Slicing(trial.isDigested(), instance.graph().size()));
        return new Ensemble(
                runs,
                slices.get(0).runs,
                slices.stream().flatMap(slice -> Stream.of(slice.digests)).toArray(double[][]::new),
                slices.stream()
                        .flatMapToLong(slice -> Arrays.stream(slice.tallies))
                        .toArray());
    }

    /** A slice has a stretch of the tallies, and of each record if those are digested; else the first has the records. */
    private record Slicing(boolean digested, double nodes) implements Reduction<Ensemble, Ensemble> {
        @Override
        public int slices() {
            return 16;
        }

        private int edge(int length, int slice) {
            return (int) ((long) length * slice / slices());
        }

        @Override
        public Ensemble slice(Ensemble part, int slice) {
            double[][] runs = digested
                    ? Stream.of(part.runs)
                            .map(run -> Arrays.copyOfRange(run, edge(run.length, slice), edge(run.length, slice + 1)))
                            .toArray(double[][]::new)
                    : slice == 0 ? part.runs : new double[0][];
            return new Ensemble(
                    part.count,
                    runs,
                    part.digests,
                    Arrays.copyOfRange(
                            part.tallies, edge(part.tallies.length, slice), edge(part.tallies.length, slice + 1)));
        }

        @Override
        public Ensemble reduce(List<Ensemble> parts) {
            long[] tallies = new long[parts.get(0).tallies.length];
            parts.forEach(part -> Arrays.setAll(tallies, i -> tallies[i] + part.tallies[i]));
            double[][] runs =
                    parts.stream().flatMap(part -> Stream.of(part.runs)).toArray(double[][]::new);
            Ensemble all = new Ensemble(runs.length, runs, new double[0][], tallies);
            return !digested
                    ? all
                    : new Ensemble(
                            runs.length,
                            new double[0][],
                            IntStream.range(0, runs[0].length)
                                    .mapToObj(entry -> all.of(entry, nodes).digest())
                                    .toArray(double[][]::new),
                            tallies);
        }
    }

    /** One entry of every run, divided by {@code scale}. */
    Statistic of(int entry, double scale) {
        return of(run -> run[entry] / scale);
    }

    Statistic of(ToDoubleFunction<double[]> value) {
        return new Statistic(Arrays.stream(runs).mapToDouble(value).sorted().toArray());
    }
}
