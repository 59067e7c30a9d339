package org.epigraph.runtime.internal.engine.stochastic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.engine.stochastic.algorithms.Engine;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.OutputCurve;
import org.epigraph.runtime.internal.model.Readings;

/** What is recorded of each run, as an R. */
interface Trial<R extends Serializable> extends Serializable {
    /** Whether a model without seeds gets one. */
    boolean needsSeed();

    /** The length of the array of whole numbers that runs add to. */
    int tallies(ModelInstance instance);

    /** Follows a run that has just been started. {@code progress} takes the part of it that has been done since. */
    R observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress);

    /** A record that has a {@link Census}. */
    interface Counted extends Serializable {
        double[] counts();
    }

    /**
     * A run's course.
     *
     * @param values the shares at each output time, one after another, and then the entries of each output
     * @param totals of each output, by which runs are paired across scenarios
     * @param shown the values again for the first few runs, which outlast the summing up; else empty
     */
    record Path(double[] values, double[] totals, double[] shown, List<String> notes) implements Serializable {}

    /** The tallies are the flows at each time, then the runs without infection at each, and then the firings. */
    record OverTime(double[] times) implements Trial<Path> {
        static final int SHOWN = 5;

        long width(ModelInstance instance) {
            return (long) times.length * new Census(instance).width
                    + (long) instance.outputNames().size() * (times.length + OutputCurve.SUMMARIES);
        }

        @Override
        public boolean needsSeed() {
            return false;
        }

        @Override
        public int tallies(ModelInstance instance) {
            return times.length * (instance.scheme().transitions().size() + 1)
                    + firings(instance).length();
        }

        FiringTallies firings(ModelInstance instance) {
            return new FiringTallies(instance, times[times.length - 1]);
        }

        @Override
        public Path observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress) {
            RunState states = run.states;
            double people = states.people();
            DoubleStream.Builder values = DoubleStream.builder();
            IntConsumer record = k -> {
                for (double count : run.census.take(states)) {
                    values.add(count / people);
                }
                for (int t = 0; t < states.flows.length; t++) {
                    tallies[k * states.flows.length + t] += states.flows[t];
                }
                tallies[times.length * states.flows.length + k] += states.infected == 0 ? 1 : 0;
                progress.accept(1.0 / times.length);
            };
            List<OutputCurve> outputs = List.of();
            List<String> notes = List.of();
            if (instance.outputNames().isEmpty()) {
                run.follow(times, record);
            } else {
                Readings readings = run.read(times, record);
                outputs = instance.outputNames().stream().map(readings::output).toList();
                notes = readings.notes().stream().map(String::intern).toList();
            }
            firings(instance).add(run.schedule.fired(), tallies);
            outputs.forEach(output -> Arrays.stream(output.entries()).forEach(values));
            double[] all = values.build().toArray();
            return new Path(
                    all,
                    outputs.stream().mapToDouble(OutputCurve::total).toArray(),
                    run.number < SHOWN ? all : new double[0],
                    notes);
        }
    }

    /** How a run ended, with the people who were ever infected: in all, seeds included, and in each group. */
    record Outbreak(double[] counts, int seeds, double size, double[] sizeByGroup) implements Counted {}

    /** The tallies count each node's infections. */
    record ToTheEnd() implements Trial<Outbreak> {
        @Override
        public boolean needsSeed() {
            return true;
        }

        @Override
        public int tallies(ModelInstance instance) {
            return instance.graph().nodes().size();
        }

        @Override
        public Outbreak observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress) {
            RunState states = run.states;
            int seeds = states.infected;
            states.watchInfections();
            double[] counts = instance.memo(StoppingRule.class, () -> StoppingRule.of(instance))
                    .follow(run);
            double size = 0;
            double[] byGroup = new double[run.census.groups];
            for (int node = 0; node < tallies.length; node++) {
                int infected = states.everInfected(node);
                tallies[node] += infected;
                size += infected;
                if (byGroup.length > 0) {
                    byGroup[run.census.groupOf(node)] += infected;
                }
            }
            progress.accept(1);
            return new Outbreak(counts, seeds, size, byGroup);
        }
    }

    /** The mean counts over the second half of a run, and the mean number infected in the third and the fourth quarter. */
    record TimeAverage(double[] counts, double earlier, double later, boolean diedOut) implements Counted {}

    /** The method of de Oliveira and Dickman (2005): a run that dies out goes on from one of its own earlier states. */
    record QuasiStationary(double from, double spacing, boolean revives) implements Trial<TimeAverage> {
        static final int SAMPLES = 400;

        /** Earlier states are kept within about this many bytes. */
        private static final int MEMORY = 32 << 20;

        @Override
        public boolean needsSeed() {
            return true;
        }

        @Override
        public int tallies(ModelInstance instance) {
            return 0;
        }

        @Override
        public TimeAverage observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress) {
            RunState states = run.states;
            double[] means = new double[run.census.width];
            double[] infectedByQuarter = new double[4];
            boolean diedOut = false;
            Runnable[] earlier = new Runnable[Math.max(8, Math.min(SAMPLES / 2, MEMORY / states.snapshotBytes()))];
            for (int sample = 0; sample < SAMPLES; sample++) {
                earlier[sample % earlier.length] = states.snapshot();
                while (run.advance(from + (sample + 1) * spacing, revives && states.infected > 0)
                        == Engine.Halt.EXTINCT) {
                    diedOut = true;
                    run.restore(earlier[states.random.nextInt(Math.min(sample + 1, earlier.length))]);
                }
                if (sample >= SAMPLES / 2) {
                    double[] counts = run.census.take(states);
                    Arrays.setAll(means, c -> means[c] + counts[c] * 2.0 / SAMPLES);
                }
                infectedByQuarter[4 * sample / SAMPLES] += states.infected * 4.0 / SAMPLES;
                progress.accept(1.0 / SAMPLES);
            }
            return new TimeAverage(means, infectedByQuarter[2], infectedByQuarter[3], diedOut);
        }
    }
}
