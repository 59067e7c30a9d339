package org.epigraph.runtime.internal.engine.equations;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The totals that the equations declare constant, split by the groups of compartments that no transition connects. Each gives the Jacobian an eigenvalue 0; pinning moves those
 * to a stable value and leaves every other eigenvalue, and every solution that keeps the sums, as it was.
 */
public final class Conservation {
    private final Layout layout;
    private final double strength;

    /** For each sum, its unknowns and their weights. */
    private final List<Map<Integer, Double>> sums;

    /** For each sum and site, the entry that is pulled back: the fullest, since an empty one may take no part. */
    private final int[][] pivots;

    public Conservation(EquationSystem system, double[] state) {
        this.layout = system.layout();
        this.strength = system.discrete() ? 1 : system.scheme().fastestRate();
        int[] group = system.scheme().active().groups();
        Map<List<Object>, Map<Integer, Double>> found = new LinkedHashMap<>();
        for (int u = 0; u < layout.unknowns().size(); u++) {
            Variable unknown = layout.unknowns().get(u);
            // The first compartment may hold the rest, and then keeps the total of its group by itself.
            if (unknown.total() < 0
                    || (unknown.isObserved() && !layout.hasUnknown(0) && group[unknown.compartment()] == 0)) {
                continue;
            }
            int near = group[unknown.compartment()];
            int far = unknown.partner() >= 0 ? group[unknown.partner()] : -1;
            // Over the whole population only one of [XY] and [YX] is kept.
            boolean unordered = far >= 0 && unknown.over() == IndexSet.WHOLE;
            found.computeIfAbsent(
                            List.of(
                                    unknown.total(),
                                    unordered ? Math.min(near, far) : near,
                                    unordered ? Math.max(near, far) : far),
                            key -> new LinkedHashMap<>())
                    .put(u, (double) unknown.multiplicity());
        }
        this.sums = List.copyOf(found.values());
        this.pivots = sums.stream()
                .map(sum -> IntStream.range(
                                0, layout.length(sum.keySet().iterator().next()))
                        .map(i -> sum.keySet().stream()
                                .mapToInt(u -> layout.offset(u) + i)
                                .reduce((a, b) -> state[b] > state[a] ? b : a)
                                .orElseThrow())
                        .toArray())
                .toArray(int[][]::new);
    }

    public boolean isEmpty() {
        return sums.isEmpty();
    }

    public LinearOperator pinned(LinearOperator jacobian) {
        return (in, out) -> {
            jacobian.apply(in, out);
            pull(in, out);
        };
    }

    /** Adds to {@code out} the pull that a departure from the sums causes. */
    public void pull(double[] departure, double[] out) {
        for (int s = 0; s < sums.size(); s++) {
            int[] pivot = pivots[s];
            sums.get(s).forEach((u, weight) -> {
                for (int i = 0; i < layout.length(u); i++) {
                    out[pivot[i]] -= strength * weight * departure[layout.offset(u) + i];
                }
            });
        }
    }
}
