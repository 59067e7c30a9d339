package org.epigraph.runtime.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.epigraph.runtime.internal.Limits;
import org.epigraph.runtime.internal.Workers;
import org.epigraph.runtime.internal.linear.DenseSpectrum;
import org.epigraph.runtime.internal.linear.LinearOperator;
import org.epigraph.runtime.spi.Unknown;

/** The small matrix that each site has by itself, over some of the unknowns. No large matrix is ever formed. */
public final class LocalBlocks {
    /**
     * The unknowns of one domain.
     *
     * @param entries for each place in the block, row by row, its value at every site, or one value if all sites agree
     */
    private record Group(int[] offsets, int sites, double[][] entries) {
        int width() {
            return offsets.length;
        }

        int blocks() {
            return Arrays.stream(entries).mapToInt(entry -> entry.length).max().orElseThrow();
        }

        Group transposed() {
            double[][] turned = new double[entries.length][];
            Arrays.setAll(turned, e -> entries[e % width() * width() + e / width()]);
            return new Group(offsets, sites, turned);
        }

        void copyBlock(int block, DMatrixRMaj into) {
            for (int e = 0; e < entries.length; e++) {
                into.data[e] = entries[e][entries[e].length == 1 ? 0 : block];
            }
        }
    }

    private final List<Group> groups;

    private LocalBlocks(List<Group> groups) {
        this.groups = groups;
    }

    /** Reads the blocks off a block-diagonal operator, with one product for each unknown. */
    public static LocalBlocks probe(Layout layout, int[] unknowns, LinearOperator local) {
        double[] unit = new double[layout.dimension()];
        double[] column = new double[layout.dimension()];
        List<Group> groups = new ArrayList<>();
        for (Unknown.Domain domain : Unknown.Domain.values()) {
            int[] members = Arrays.stream(unknowns)
                    .filter(u -> layout.unknowns().get(u).domain() == domain)
                    .toArray();
            if (members.length == 0) {
                continue;
            }
            int[] offsets = Arrays.stream(members).map(layout::offset).toArray();
            int sites = layout.length(members[0]);
            int width = members.length;
            double[][] entries = new double[width * width][];
            for (int j = 0; j < width; j++) {
                Arrays.fill(unit, offsets[j], offsets[j] + sites, 1);
                local.apply(unit, column);
                Arrays.fill(unit, offsets[j], offsets[j] + sites, 0);
                for (int i = 0; i < width; i++) {
                    entries[i * width + j] = compact(column, offsets[i], offsets[i] + sites);
                }
            }
            groups.add(new Group(offsets, sites, entries));
        }
        return new LocalBlocks(groups);
    }

    private static double[] compact(double[] values, int from, int to) {
        int end = from + 1;
        while (end < to && values[end] == values[from]) {
            end++;
        }
        return end == to
                ? new double[] {values[from]}
                : to - from == values.length ? values.clone() : Arrays.copyOfRange(values, from, to);
    }

    /** The largest real part of an eigenvalue of any block. */
    public double abscissa() {
        double largest = Double.NEGATIVE_INFINITY;
        for (Group group : groups) {
            DMatrixRMaj block = new DMatrixRMaj(group.width(), group.width());
            Map<List<Double>, Double> known = new HashMap<>();
            int blocks = group.blocks();
            for (int b = 0; b < blocks; b++) {
                group.copyBlock(b, block);
                if (known.size() > 10_000) {
                    known.clear();
                }
                largest = Math.max(
                        largest,
                        group.width() == 1
                                ? block.get(0)
                                : known.computeIfAbsent(
                                        Arrays.stream(block.data).boxed().toList(),
                                        key -> DenseSpectrum.dominant(block).value()));
            }
        }
        return largest;
    }

    public LocalBlocks transposed() {
        return new LocalBlocks(groups.stream().map(Group::transposed).toList());
    }

    /** The product with the blocks. It writes only the entries of its own unknowns. */
    void multiply(double[] in, double[] out) {
        groups.forEach(group -> multiply(group, in, out));
    }

    /** The inverse of (shift - blocks). It writes only the entries of its own unknowns. */
    public LinearOperator resolvent(double shift) {
        return new LocalBlocks(
                groups.stream().map(group -> inverted(group, shift)).toList())::multiply;
    }

    private static Group inverted(Group group, double shift) {
        int width = group.width();
        Limits.requireHeap(16.0 * group.blocks() * width * width, "the Jacobian's blocks");
        double[][] inverse = new double[width * width][group.blocks()];
        Workers.forEach(group.blocks(), Math.max(16, 32_768 / inverse.length), (from, to) -> {
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(width);
            DMatrixRMaj block = new DMatrixRMaj(width, width);
            DMatrixRMaj result = new DMatrixRMaj(width, width);
            for (int b = from; b < to; b++) {
                group.copyBlock(b, block);
                if (width == 1) {
                    inverse[0][b] = 1 / (shift - block.data[0]);
                    continue;
                }
                CommonOps_DDRM.changeSign(block);
                for (int i = 0; i < width; i++) {
                    block.add(i, i, shift);
                }
                solver.setA(block);
                solver.invert(result);
                for (int e = 0; e < inverse.length; e++) {
                    inverse[e][b] = result.data[e];
                }
            }
        });
        return new Group(group.offsets(), group.sites(), inverse);
    }

    private static void multiply(Group group, double[] in, double[] out) {
        int width = group.width();
        Workers.forEach(group.sites(), Math.max(256, 16_384 / width / width), (from, to) -> {
            for (int i = 0; i < width; i++) {
                int row = group.offsets()[i];
                Arrays.fill(out, row + from, row + to, 0);
                for (int j = 0; j < width; j++) {
                    addProduct(group.entries()[i * width + j], in, group.offsets()[j], out, row, from, to);
                }
            }
        });
    }

    private static void addProduct(double[] entry, double[] in, int column, double[] out, int row, int from, int to) {
        if (entry.length > 1) {
            for (int site = from; site < to; site++) {
                out[row + site] += entry[site] * in[column + site];
            }
        } else if (entry[0] != 0) {
            double value = entry[0];
            for (int site = from; site < to; site++) {
                out[row + site] += value * in[column + site];
            }
        }
    }
}
