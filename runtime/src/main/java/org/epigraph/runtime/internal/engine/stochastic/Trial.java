package org.epigraph.runtime.internal.engine.stochastic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.epigraph.runtime.internal.model.ModelInstance;

/** What is recorded of each run. */
interface Trial extends Serializable {
    /** Whether a model without seeds gets one. */
    boolean needsSeed();

    /** Whether the mean, error and quantiles of each entry are all that is needed of the records. */
    default boolean isDigested() {
        return false;
    }

    /** The length of the array of whole numbers that runs add to. */
    int tallies(ModelInstance instance);

    /** Follows a run that has just been started. {@code progress} takes the part of it that has been done since. */
    double[] observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress);

    /** Counts at each output time. The tallies are the flows at each, and then the firings. */
    record OverTime(double[] times) implements Trial {
        @Override
        public boolean isDigested() {
            return true;
        }

        @Override
        public boolean needsSeed() {
            return false;
        }

        @Override
        public int tallies(ModelInstance instance) {
            return times.length * instance.scheme().transitions().size()
                    + firings(instance).length();
        }

        FiringTallies firings(ModelInstance instance) {
            return new FiringTallies(instance, times[times.length - 1]);
        }

        @Override
        public double[] observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress) {
            RunState states = run.states;
            int width = run.census.width;
            double[] counts = new double[times.length * width];
            for (int k = 0; k < times.length; k++) {
                run.advance(times[k], false);
                System.arraycopy(run.census.take(states), 0, counts, k * width, width);
                for (int t = 0; t < states.flows.length; t++) {
                    tallies[k * states.flows.length + t] += states.flows[t];
                }
                progress.accept(1.0 / times.length);
            }
            firings(instance).add(run.schedule.fired(), tallies);
            return counts;
        }
    }

    /** The counts at the end, then the seeds and the number ever infected, overall and in each group. The tallies count each node's infections. */
    record ToTheEnd() implements Trial {
        @Override
        public boolean needsSeed() {
            return true;
        }

        @Override
        public int tallies(ModelInstance instance) {
            return instance.graph().nodes().size();
        }

        @Override
        public double[] observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress) {
            RunState states = run.states;
            int width = run.census.width;
            int seeds = states.infected;
            states.watchInfections();
            double[] values = Arrays.copyOf(
                    instance.memo(StoppingRule.class, () -> StoppingRule.of(instance))
                            .follow(run),
                    width + 2 + run.census.groups);
            values[width] = seeds;
            for (int node = 0; node < tallies.length; node++) {
                int infected = states.everInfected(node);
                tallies[node] += infected;
                values[width + 1] += infected;
                if (run.census.groups > 0) {
                    values[width + 2 + run.census.groupOf(node)] += infected;
                }
            }
            progress.accept(1);
            return values;
        }
    }

    /**
     * The quasi-stationary method of de Oliveira and Dickman: a run that dies out goes on from one of its own earlier
     * states. It gives the mean counts over the second half, the mean infected in its two quarters, and 1 if it died out.
     */
    record Lingering(double from, double spacing, boolean revives) implements Trial {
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
        public double[] observe(ModelInstance instance, Realisation run, long[] tallies, DoubleConsumer progress) {
            RunState states = run.states;
            int width = run.census.width;
            double[] values = new double[width + 3];
            Runnable[] earlier = new Runnable[Math.max(8, Math.min(SAMPLES / 2, MEMORY / states.snapshotBytes()))];
            int kept = 0;
            for (int sample = 0; sample < SAMPLES; sample++) {
                int slot = sample % earlier.length;
                earlier[slot] = states.snapshot();
                kept = Math.max(kept, slot + 1);
                while (run.advance(from + (sample + 1) * spacing, revives && states.infected > 0)
                        == Engine.Halt.EXTINCT) {
                    values[width + 2] = 1;
                    run.restore(earlier[states.random.nextInt(kept)]);
                }
                if (sample >= SAMPLES / 2) {
                    double[] counts = run.census.take(states);
                    for (int c = 0; c < width; c++) {
                        values[c] += counts[c] * 2.0 / SAMPLES;
                    }
                    values[width + (sample < 3 * SAMPLES / 4 ? 0 : 1)] += states.infected * 4.0 / SAMPLES;
                }
                progress.accept(1.0 / SAMPLES);
            }
            return values;
        }
    }
}
