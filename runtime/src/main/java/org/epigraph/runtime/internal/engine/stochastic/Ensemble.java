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
 */
record Ensemble<R extends Serializable>(List<R> records, long[] tallies) implements Serializable {
    private static final int MAX_PIECES = 64;
    private static final int SLICES = 16;

    /** The bytes allowed for tallies. Each task holds its own, so this bounds the number of tasks. */
    private static final int TALLY_MEMORY = 1 << 24;

    private record Runs<R extends Serializable>(Trial<R> trial, int from, int to, int total)
            implements Task<Ensemble<R>> {
        @Override
        public Ensemble<R> run(ModelInstance instance) {
            Realisation realisation = new Realisation(instance, trial.needsSeed());
            Ensemble<R> part = new Ensemble<>(new ArrayList<>(), new long[trial.tallies(instance)]);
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

        List<R> summarise(List<R> records) {
            return records;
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
                    Arrays.copyOfRange(part.tallies, edge(length, slice), edge(length, slice + 1)));
        }

        @Override
        public Ensemble<R> reduce(List<Ensemble<R>> parts) {
            long[] tallies = new long[parts.get(0).tallies.length];
            parts.forEach(part -> Arrays.setAll(tallies, i -> tallies[i] + part.tallies[i]));
            return new Ensemble<>(
                    summarise(parts.stream()
                            .flatMap(part -> part.records.stream())
                            .toList()),
                    tallies);
        }
    }

    /**
     * Reduces each entry of the records to its mean, error and quantiles, a range at a time, so that no machine holds
     * all records.
     */
    private static final class Digesting extends Slicing<double[]> {
        private static final long serialVersionUID = 1L;

        private final double people;

        Digesting(double people) {
            this.people = people;
        }

        @Override
        List<double[]> cut(List<double[]> records, int slice) {
            return records.stream()
                    .map(run -> Arrays.copyOfRange(run, edge(run.length, slice), edge(run.length, slice + 1)))
                    .toList();
        }

        @Override
        List<double[]> summarise(List<double[]> records) {
            return IntStream.range(0, records.get(0).length)
                    .mapToObj(entry ->
                            Statistic.of(records, run -> run[entry] / people).digest())
                    .toList();
        }
    }

    static int runs(ModelInstance instance) {
        return (int) ((Method.Stochastic) instance.method()).runs();
    }

    static <R extends Trial.Counted> Ensemble<R> of(ModelInstance instance, Trial<R> trial) {
        return gather(instance, trial, new Census(instance).width, new Slicing<>());
    }

    /** In place of the runs' records it has, for each of their entries, a {@link Statistic#digest} as a share of everyone. */
    static Ensemble<double[]> digests(ModelInstance instance, Trial.OverTime trial) {
        long width = (long) trial.times().length * new Census(instance).width;
        return gather(instance, trial, width, new Digesting(instance.graph().size()));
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
                        .toArray());
    }

    Statistic of(ToDoubleFunction<? super R> value) {
        return Statistic.of(records, value);
    }
}
