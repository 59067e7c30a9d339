package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.model.Grouping;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;

/**
 * A run's counts: those of everyone, then those of each group of {@code group by}. All stages
 * of a compartment are counted in its first, so that errors and quantiles are those of the whole.
 */
final class Census {
    final int width;
    final int groups;
    private final Scheme scheme;
    private final Optional<Grouping> grouping;
    private final double everyone;
    private final int[] firstStage;

    Census(ModelInstance instance) {
        this.scheme = instance.scheme();
        this.grouping = instance.grouping();
        this.everyone = instance.graph().size();
        this.groups = grouping.map(all -> all.names().size()).orElse(0);
        this.width = scheme.size() * (1 + groups);
        this.firstStage = IntStream.range(0, scheme.size())
                .map(c -> Stages.first(scheme.compartments(), c))
                .toArray();
    }

    double[] take(RunState states) {
        double[] counts = new double[width];
        if (groups == 0) {
            IntStream.range(0, width).forEach(c -> counts[firstStage[c]] += states.counts[c]);
        } else {
            states.forEach((node, c, people) -> add(counts, node, c, people));
        }
        return counts;
    }

    /**
     * The expected final counts. For each node, {@code fates} has the chance of going from each compartment to each
     * other.
     */
    double[] expect(RunState states, IntFunction<double[][]> fates) {
        double[] counts = new double[width];
        states.forEach((node, c, people) -> {
            double[] chances = fates.apply(node)[c];
            for (int to = 0; to < chances.length; to++) {
                add(counts, node, to, people * chances[to]);
            }
        });
        return counts;
    }

    private void add(double[] counts, int node, int compartment, double people) {
        counts[firstStage[compartment]] += people;
        if (groups > 0) {
            counts[(1 + groupOf(node)) * scheme.size() + firstStage[compartment]] += people;
        }
    }

    int groupOf(int node) {
        return grouping.orElseThrow().groupOfNode()[node];
    }

    /**
     * The groups' row of a result; null without groups.
     *
     * @param digest of each count, as a share of everyone
     * @param size the mean number ever infected in each group, likewise; or null
     */
    GroupShares.Row row(IntFunction<double[]> digest, IntToDoubleFunction size) {
        return grouping.map(all -> {
                    double[][][] digests = new double[groups][scheme.size()][];
                    IntStream.range(scheme.size(), width)
                            .forEach(k -> digests[k / scheme.size() - 1][k % scheme.size()] = digest.apply(k));
                    IntFunction<double[][]> part = index -> IntStream.range(0, groups)
                            .mapToObj(g -> Stream.of(digests[g])
                                    .mapToDouble(values -> Math.min(1, values[index] * everyone / all.people()[g]))
                                    .toArray())
                            .toArray(double[][]::new);
                    return new GroupShares.Row(
                            part.apply(0),
                            size == null
                                    ? null
                                    : IntStream.range(0, groups)
                                            .mapToDouble(g ->
                                                    Math.min(1, size.applyAsDouble(g) * everyone / all.people()[g]))
                                            .toArray(),
                            part.apply(1));
                })
                .orElse(null);
    }
}
