package org.epigraph.runtime.internal.stochastic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.internal.model.Setting;

/** What is recorded of each run. */
interface Trial extends Serializable {
    /** Whether a model without seeds gets one. */
    boolean needsSeed();

    /** Whether the mean, error and quantiles of each entry are all that is needed of the records. */
    default boolean isDigested() {
        return false;
    }

    /** The length of the array of whole numbers that runs add to. */
    int tallies(Setting setting);

    /** Follows a run that has just been started. {@code progress} takes the part of it that has been done since. */
    double[] observe(Setting setting, Realisation run, long[] tallies, DoubleConsumer progress);

    /** Counts at each output time. The tallies are the flows at each. */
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
        public int tallies(Setting setting) {
            return times.length * setting.scheme().transitions().size();
        }

        @Override
        public double[] observe(Setting setting, Realisation run, long[] tallies, DoubleConsumer progress) {
            Crowd crowd = run.crowd;
            double[] counts = new double[times.length * crowd.counts.length];
            for (int k = 0; k < times.length; k++) {
                run.advance(times[k], false);
                for (int c = 0; c < crowd.counts.length; c++) {
                    counts[k * crowd.counts.length + c] = crowd.counts[c];
                }
                for (int t = 0; t < crowd.flows.length; t++) {
                    tallies[k * crowd.flows.length + t] += crowd.flows[t];
                }
                progress.accept(1.0 / times.length);
            }
            return counts;
        }
    }

    /** The counts at the end, then the seeds and the number ever infected. The tallies count each node's infections. */
    record ToTheEnd() implements Trial {
        @Override
        public boolean needsSeed() {
            return true;
        }

        @Override
        public int tallies(Setting setting) {
            return setting.graph().nodes().size();
        }

        @Override
        public double[] observe(Setting setting, Realisation run, long[] tallies, DoubleConsumer progress) {
            Crowd crowd = run.crowd;
            Ending ending = setting.memo(Ending.class, () -> Ending.of(setting));
            int seeds = crowd.infected;
            crowd.everInfected = new BitSet();
            for (int node = 0; node < crowd.state.length; node++) {
                if (ending.infected()[crowd.state[node]]) {
                    crowd.everInfected.set(node);
                }
            }
            double[] counts = ending.follow(run);
            crowd.everInfected.stream().forEach(node -> tallies[node]++);
            progress.accept(1);
            return DoubleStream.concat(Arrays.stream(counts), DoubleStream.of(seeds, crowd.everInfected.cardinality()))
                    .toArray();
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
        public int tallies(Setting setting) {
            return 0;
        }

        @Override
        public double[] observe(Setting setting, Realisation run, long[] tallies, DoubleConsumer progress) {
            Crowd crowd = run.crowd;
            int compartments = crowd.counts.length;
            double[] values = new double[compartments + 3];
            byte[][] earlier = new byte[Math.max(8, Math.min(SAMPLES / 2, MEMORY / crowd.state.length))][];
            int kept = 0;
            for (int sample = 0; sample < SAMPLES; sample++) {
                int slot = sample % earlier.length;
                earlier[slot] = earlier[slot] == null ? new byte[crowd.state.length] : earlier[slot];
                System.arraycopy(crowd.state, 0, earlier[slot], 0, crowd.state.length);
                kept = Math.max(kept, slot + 1);
                while (run.advance(from + (sample + 1) * spacing, revives && crowd.infected > 0)
                        == Engine.Halt.EXTINCT) {
                    values[compartments + 2] = 1;
                    run.restore(earlier[crowd.random.nextInt(kept)]);
                }
                if (sample >= SAMPLES / 2) {
                    for (int c = 0; c < compartments; c++) {
                        values[c] += crowd.counts[c] * 2.0 / SAMPLES;
                    }
                    values[compartments + (sample < 3 * SAMPLES / 4 ? 0 : 1)] += crowd.infected * 4.0 / SAMPLES;
                }
                progress.accept(1.0 / SAMPLES);
            }
            return values;
        }
    }
}
