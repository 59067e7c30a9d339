package org.epigraph.runtime.internal.engine.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The small matrix that each site has by itself, over some of the unknowns. No large matrix is ever formed. */
public final class LocalBlocks {
    private final List<BlockGroup> groups;

    private LocalBlocks(List<BlockGroup> groups) {
        this.groups = groups;
    }

    /** Reads the blocks off a block-diagonal operator, with one product for each unknown. */
    public static LocalBlocks probe(Layout layout, int[] unknowns, LinearOperator local) {
        double[] unit = new double[layout.dimension()];
        double[] image = new double[layout.dimension()];
        List<BlockGroup> groups = new ArrayList<>();
        for (IndexSet domain : IndexSet.values()) {
            int[] members = Arrays.stream(unknowns)
                    .filter(u -> layout.unknowns().get(u).over() == domain)
                    .toArray();
            // A graph without links has unknowns for its pairs, but no place for them.
            if (members.length == 0 || layout.length(members[0]) == 0) {
                continue;
            }
            int[] offsets = Arrays.stream(members).map(layout::offset).toArray();
            int sites = layout.length(members[0]);
            IntFunction<double[]> column = j -> {
                Execution.stopIfCancelled();
                Arrays.fill(unit, offsets[j], offsets[j] + sites, 1);
                local.apply(unit, image);
                Arrays.fill(unit, offsets[j], offsets[j] + sites, 0);
                return image;
            };
            groups.add(
                    members.length <= DenseBlocks.MAX_WIDTH
                            ? DenseBlocks.read(offsets, sites, column)
                            : SparseBlocks.read(offsets, sites, column));
        }
        return new LocalBlocks(groups);
    }

    /** The largest real part of an eigenvalue of any block. */
    public double abscissa() {
        return groups.stream().mapToDouble(BlockGroup::abscissa).max().orElse(Double.NEGATIVE_INFINITY);
    }

    public LocalBlocks transposed() {
        return new LocalBlocks(groups.stream().map(BlockGroup::transposed).toList());
    }

    /** The product with the blocks. It writes only the entries of its own unknowns. */
    void multiply(double[] in, double[] out) {
        groups.forEach(group -> group.multiply(in, out));
    }

    /** The inverse of (shift - blocks). It writes only the entries of its own unknowns. */
    public LinearOperator resolvent(double shift) {
        List<LinearOperator> inverses =
                groups.stream().map(group -> group.resolvent(shift)).toList();
        return (in, out) -> inverses.forEach(inverse -> inverse.apply(in, out));
    }
}
