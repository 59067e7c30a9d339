package org.epigraph.runtime.internal.engine.stochastic.state;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.model.ModelInstance;

/** Draws the initial state of each run. */
public interface Sampler {
    RunState newState();

    /** Draws who starts where, into a state from {@link #newState}. */
    void placeSeeds(RunState states);

    /** With {@code needsSeed}, a model in which nobody is infected starts from one person chosen at random. */
    static Sampler of(ModelInstance instance, boolean needsSeed) {
        return instance.graph().hasSizes()
                ? new GroupSampler(instance, needsSeed)
                : new SeedSampler(instance, needsSeed);
    }

    /** Rounding up can ask for more people than there are; the largest count gives way. */
    static int[] fitted(int[] counts, int people) {
        while (Arrays.stream(counts).asLongStream().sum() > people) {
            counts[
                    IntStream.range(0, counts.length)
                            .reduce((a, b) -> counts[b] >= counts[a] ? b : a)
                            .orElseThrow()]--;
        }
        return counts;
    }
}
