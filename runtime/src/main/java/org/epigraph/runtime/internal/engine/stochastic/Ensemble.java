package org.epigraph.runtime.internal.engine.stochastic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
 * @param digests for a course, the {@link Statistic#digest} of each value, which the records then no longer have
 */
record Ensemble<R extends Serializable>(List<R> records, long[] tallies, List<double[]> digests)
        implements Serializable {
    private static final int MAX_PIECES = 64;
    private static final int SLICES = 16;

    /** The bytes allowed for tallies. Each task holds its own, so this bounds the number of tasks. */
    private static final int TALLY_MEMORY = 1 << 24;

    private record Runs<R extends Serializable>(Trial<R> trial, int from, int to, int total)
            implements Task<Ensemble<R>> {
        @Override
        public Ensemble<R> run(ModelInstance instance) {
            Realisation realisation = new Realisation(instance, trial.needsSeed());
            Ensemble<R> part = new Ensemble<>(new ArrayList<>(), new long[trial.tallies(instance)], List.of());
            for (int run = from; run < to; run++) {
                realisation.start(run);
                part.records.add(trial.observe(
                        instance,
                        realisation,
                        part.tallies,
                        done -> Execution.current().progress().add(done / total)));
            }
            return part;
        }
    }

    /** Joins the tasks' outcomes. Each slice sums a range of the tallies, and the first also keeps the records. */
    private static class Slicing<R extends Serializable> implements Reduction<Ensemble<R>, Ensemble<R>> {
        private static final long serialVersionUID = 1L;

        static int edge(int length, int slice) {
            return (int) ((long) length * slice / SLICES);
        }

        List<R> cut(List<R> records, int slice) {
            return slice == 0 ? records : List.of();
        }

        Ensemble<R> summarise(List<R> records, long[] tallies) {
            return new Ensemble<>(records, tallies, List.of());
        }

        @Override
        public int slices() {
            return SLICES;
        }

        @Override
        public Ensemble<R> slice(Ensemble<R> part, int slice) {
            int length = part.tallies.length;
            return new Ensemble<>(
                    cut(part.records, slice),
                    Arrays.copyOfRange(part.tallies, edge(length, slice), edge(length, slice + 1)),
                    List.of());
        }

        @Override
        public Ensemble<R> reduce(List<Ensemble<R>> parts) {
            long[] tallies = new long[parts.get(0).tallies.length];
            parts.forEach(part -> Arrays.setAll(tallies, i -> tallies[i] + part.tallies[i]));
            return summarise(
                    parts.stream().flatMap(part -> part.records.stream()).toList(), tallies);
        }
    }

    /**
     * Reduces each entry of the records to its mean, error and quantiles, a range at a time, so that no machine holds
     * all records.
     */
    private static final class Digesting extends Slicing<Trial.Path> {
        private static final long serialVersionUID = 1L;

        /** What is kept of each run travels with the first slice. */
        @Override
        List<Trial.Path> cut(List<Trial.Path> records, int slice) {
            return records.stream()
                    .map(run -> new Trial.Path(
                            Arrays.copyOfRange(
                                    run.values(),
                                    edge(run.values().length, slice),
                                    edge(run.values().length, slice + 1)),
                            slice == 0 ? run.totals() : null,
                            slice == 0 ? run.shown() : null,
                            run.notes()))
                    .toList();
        }

        @Override
        Ensemble<Trial.Path> summarise(List<Trial.Path> records, long[] tallies) {
            return new Ensemble<>(
                    records.stream()
                            .filter(run -> run.totals() != null)
                            .map(run -> new Trial.Path(null, run.totals(), run.shown(), run.notes()))
                            .toList(),
                    tallies,
                    IntStream.range(0, records.get(0).values().length)
                            .mapToObj(entry -> Statistic.of(records, run -> run.values()[entry])
                                    .digest())
                            .toList());
        }
    }

    static int runs(ModelInstance instance) {
        return (int) ((Method.Stochastic) instance.method()).runs();
    }

    static <R extends Trial.Counted> Ensemble<R> of(ModelInstance instance, Trial<R> trial) {
        return gather(instance, trial, new Census(instance).width, new Slicing<>());
    }

    static Ensemble<Trial.Path> digested(ModelInstance instance, Trial.OverTime trial) {
        return gather(instance, trial, trial.width(instance), new Digesting());
    }

    private static <R extends Serializable> Ensemble<R> gather(
            ModelInstance instance, Trial<R> trial, long width, Slicing<R> slicing) {
        int runs = runs(instance);
        Limits.requireHeap(runs * (24 + 8.0 * width), "keeping " + width + " values of each of " + runs + " runs");
        int pieces =
                Math.min(runs, Math.max(4, Math.min(MAX_PIECES, TALLY_MEMORY / Math.max(1, trial.tallies(instance)))));
        List<Runs<R>> tasks = IntStream.range(0, pieces)
                .mapToObj(k ->
                        new Runs<>(trial, (int) ((long) runs * k / pieces), (int) (runs * (k + 1L) / pieces), runs))
                .toList();
        List<Ensemble<R>> slices = instance.executor().reduce(instance, tasks, slicing);
        return new Ensemble<>(
                slices.stream().flatMap(slice -> slice.records.stream()).toList(),
                slices.stream()
                        .flatMapToLong(slice -> Arrays.stream(slice.tallies))
                        .toArray(),
                slices.stream().flatMap(slice -> slice.digests.stream()).toList());
    }

    Statistic of(ToDoubleFunction<? super R> value) {
        return Statistic.of(records, value);
    }
}
