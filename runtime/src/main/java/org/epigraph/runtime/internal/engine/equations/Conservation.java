package org.epigraph.runtime.internal.engine.equations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The conserved sums that the equations declare, split by the groups of compartments that no transition connects. Each
 * gives the Jacobian an eigenvalue 0. Pinning is a deflation: it moves those eigenvalues to a stable value, and changes
 * neither the other eigenvalues nor any solution that keeps the sums.
 */
public final class Conservation {
    /** An unknown in a sum; {@code place} gives its place in the state for each entry of the sum. */
    private record Term(IntUnaryOperator place, int length, double weight) {}

    private final double strength;
    private final List<List<Term>> sums;

    /** For each sum and site, the entry that is pulled back: the fullest, since an empty one may take no part. */
    private final int[][] pivots;

    public Conservation(EquationSystem system, double[] state) {
        Layout layout = system.layout();
        // The two entries of a link can pull the same place, and a map must not overshoot.
        this.strength = system.discrete()
                ? (layout.has(IndexSet.LINK) ? 0.5 : 1)
                : system.scheme().fastestRate();
        int[] group = system.scheme().active().groups();
        Map<List<Integer>, List<Term>> found = new LinkedHashMap<>();
        boolean conserved = system.scheme().conservesPopulation();
        for (int u = 0; conserved && u < layout.unknowns().size(); u++) {
            Variable unknown = layout.unknowns().get(u);
            // The first compartment may hold the rest, and then keeps the total of its group by itself.
            if (unknown.total() < 0
                    || (unknown.isObserved() && !layout.hasUnknown(0) && group[unknown.compartment()] == 0)) {
                continue;
            }
            int near = group[unknown.compartment()];
            int far = unknown.partner() >= 0 ? group[unknown.partner()] : -1;
            int offset = layout.offset(u);
            // Over the whole population only one of [XY] and [YX] is kept; on a link, the other is the reversed entry.
            boolean unordered = far >= 0 && unknown.over() == IndexSet.WHOLE;
            boolean mirrored = unknown.over() == IndexSet.LINK && unknown.multiplicity() == 2;
            found.computeIfAbsent(
                            List.of(
                                    unknown.total(),
                                    unordered ? Math.min(near, far) : near,
                                    unordered ? Math.max(near, far) : far),
                            key -> new ArrayList<>())
                    .add(new Term(entry -> offset + entry, layout.length(u), mirrored ? 1 : unknown.multiplicity()));
            if (mirrored) {
                Equations.Pairs links = layout.pairs(IndexSet.LINK);
                found.computeIfAbsent(List.of(unknown.total(), far, near), key -> new ArrayList<>())
                        .add(new Term(entry -> offset + links.reversed(entry), layout.length(u), 1));
            }
        }
        this.sums = List.copyOf(found.values());
        this.pivots = sums.stream()
                .map(sum -> IntStream.range(0, sum.get(0).length())
                        .map(entry -> fullest(sum, entry, state))
                        .toArray())
                .toArray(int[][]::new);
    }

    private static int fullest(List<Term> sum, int entry, double[] state) {
        int fullest = sum.get(0).place().applyAsInt(entry);
        for (Term term : sum) {
            fullest = state[term.place().applyAsInt(entry)] > state[fullest]
                    ? term.place().applyAsInt(entry)
                    : fullest;
        }
        return fullest;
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
            for (Term term : sums.get(s)) {
                for (int i = 0; i < term.length(); i++) {

                    out[pivots[s][i]] -=
                            strength * term.weight() * departure[term.place().applyAsInt(i)];
                }
            }
        }
    }
}
