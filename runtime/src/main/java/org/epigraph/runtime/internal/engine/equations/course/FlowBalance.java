package org.epigraph.runtime.internal.engine.equations.course;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;

/**
 * Corrects the cumulative flows so that they balance the change in the shares. A flow accumulates the rounding in its
 * rate and the shares do not, so over very long times or at very fast rates the flows drift.
 */
final class FlowBalance {
    private static final double NEGLIGIBLE = 1e-8;

    private FlowBalance() {}

    /**
     * The flows along a spanning forest of the least accurate transitions are replaced by what the balance requires.
     */
    static double[] of(Scheme scheme, double[] before, double[] after, double[] flows) {
        if (!scheme.conservesPopulation()) {
            return flows;
        }
        List<Transition> all = scheme.transitions();
        double[] missing = new double[scheme.size()];
        Arrays.setAll(missing, c -> after[c] - before[c]);
        for (int t = 0; t < flows.length; t++) {
            missing[all.get(t).from()] += flows[t];
            missing[all.get(t).to()] -= flows[t];
        }
        if (Vectors.maxAbs(missing) < NEGLIGIBLE) {
            return flows;
        }
        double[] balanced = flows.clone();
        int[] group = IntStream.range(0, scheme.size()).toArray();
        List<Integer> forest = new ArrayList<>();
        IntStream.range(0, flows.length)
                .filter(t -> flows[t] != 0)
                .boxed()
                .sorted(Comparator.comparing((Integer t) -> all.get(t).spontaneous())
                        .thenComparing(t -> -all.get(t).rate()))
                .forEachOrdered(t -> {
                    int one = group[all.get(t).from()];
                    int other = group[all.get(t).to()];
                    if (one != other) {
                        forest.add(t);
                        Arrays.setAll(group, c -> group[c] == one ? other : group[c]);
                    }
                });
        while (!forest.isEmpty()) {
            int[] ends = new int[scheme.size()];
            forest.stream()
                    .map(all::get)
                    .flatMapToInt(t -> IntStream.of(t.from(), t.to()))
                    .forEach(c -> ends[c]++);
            Integer leaf = forest.stream()
                    .filter(t -> ends[all.get(t).from()] == 1 || ends[all.get(t).to()] == 1)
                    .findFirst()
                    .orElseThrow();
            Transition move = all.get(leaf);
            double extra = ends[move.to()] == 1 ? missing[move.to()] : -missing[move.from()];
            balanced[leaf] += extra;
            missing[move.to()] -= extra;
            missing[move.from()] += extra;
            forest.remove(leaf);
        }
        return balanced;
    }
}
