package org.epigraph.runtime.internal.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.runtime.internal.linear.LinearOperator;
import org.epigraph.runtime.spi.Unknown;
import org.epigraph.runtime.spi.Unknown.Role;

/**
 * The sums of unknowns that the equations keep constant. Each gives the Jacobian an eigenvalue 0; pinning moves those
 * to a stable value and leaves every other eigenvalue, and every solution that keeps the sums, as it was.
 */
public final class Conservation {
    private final Layout layout;
    private final double strength;

    /** For each sum, its unknowns and their weights; the first is the one that is pulled back. */
    private final List<Map<Integer, Double>> sums;

    public Conservation(EquationSystem system) {
        this.layout = system.layout();
        this.strength = system.discrete() ? 1 : system.scheme().fastestRate();
        int[] group = system.scheme().groups();
        Map<List<Object>, Map<Integer, Double>> found = new LinkedHashMap<>();
        for (int u = 0; u < layout.unknowns().size(); u++) {
            Unknown unknown = layout.unknowns().get(u);
            if (unknown.role() == Role.HELPER || (unknown.role() == Role.SHARE && group[unknown.compartment()] == 0)) {
                continue;
            }
            int near = group[unknown.compartment()];
            int far = unknown.role() == Role.PAIR ? group[unknown.partner()] : -1;
            // Over the whole population only one of [XY] and [YX] is kept.
            boolean unordered = far >= 0 && unknown.domain() == Unknown.Domain.WHOLE;
            found.computeIfAbsent(
                            List.of(
                                    unknown.role(),
                                    unordered ? Math.min(near, far) : near,
                                    unordered ? Math.max(near, far) : far),
                            key -> new LinkedHashMap<>())
                    .put(u, unordered && unknown.compartment() != unknown.partner() ? 2.0 : 1.0);
        }
        this.sums = List.copyOf(found.values());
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
        for (Map<Integer, Double> sum : sums) {
            int pivot = layout.offset(sum.keySet().iterator().next());
            sum.forEach((u, weight) -> {
                for (int i = 0; i < layout.length(u); i++) {
                    out[pivot + i] -= strength * weight * departure[layout.offset(u) + i];
                }
            });
        }
    }
}
