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
     * @param entries a square block for each site, or a single one if all sites agree
     */
    private record Group(int[] offsets, int sites, double[] entries) {
        int width() {
            return offsets.length;
        }

        int blocks() {
            return entries.length / (width() * width());
        }

        void copyBlock(int block, DMatrixRMaj into) {
            System.arraycopy(entries, block * into.data.length, into.data, 0, into.data.length);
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
            Limits.requireHeap(16.0 * sites * width * width, "the Jacobian's blocks");
            double[] entries = new double[Math.multiplyExact(sites, width * width)];
            for (int j = 0; j < width; j++) {
                Arrays.fill(unit, offsets[j], offsets[j] + sites, 1);
                local.apply(unit, column);
                Arrays.fill(unit, offsets[j], offsets[j] + sites, 0);
                for (int i = 0; i < width; i++) {
                    for (int site = 0; site < sites; site++) {
                        entries[(site * width + i) * width + j] = column[offsets[i] + site];
                    }
                }
            }
            int block = width * width;
            boolean alike = Arrays.equals(entries, 0, entries.length - block, entries, block, entries.length);
            groups.add(new Group(offsets, sites, alike ? Arrays.copyOf(entries, block) : entries));
        }
        return new LocalBlocks(groups);
    }

    /** The largest real part of an eigenvalue of any block. */
    public double abscissa() {
        double largest = Double.NEGATIVE_INFINITY;
        for (Group group : groups) {
            DMatrixRMaj block = new DMatrixRMaj(group.width(), group.width());
            Map<List<Double>, Double> known = new HashMap<>();
            for (int b = 0; b < group.blocks(); b++) {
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

    /** The inverse of (shift - blocks). It writes only the entries of its own unknowns. */
    public LinearOperator resolvent(double shift) {
        List<Group> inverses =
                groups.stream().map(group -> inverted(group, shift)).toList();
        return (in, out) -> inverses.forEach(group -> multiply(group, in, out));
    }

    private static Group inverted(Group group, double shift) {
        int width = group.width();
        double[] inverse = new double[group.entries().length];
        Workers.forEach(group.blocks(), 4096, (from, to) -> {
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(width);
            DMatrixRMaj block = new DMatrixRMaj(width, width);
            DMatrixRMaj result = new DMatrixRMaj(width, width);
            for (int b = from; b < to; b++) {
                if (width == 1) {
                    inverse[b] = 1 / (shift - group.entries()[b]);
                    continue;
                }
                group.copyBlock(b, block);
                CommonOps_DDRM.changeSign(block);
                for (int i = 0; i < width; i++) {
                    block.add(i, i, shift);
                }
                solver.setA(block);
                solver.invert(result);
                System.arraycopy(result.data, 0, inverse, b * width * width, width * width);
            }
        });
        return new Group(group.offsets(), group.sites(), inverse);
    }

    private static void multiply(Group group, double[] in, double[] out) {
        int width = group.width();
        int stride = group.blocks() == 1 ? 0 : width * width;
        double[] entries = group.entries();
        Workers.forEach(group.sites(), 8192, (from, to) -> {
            for (int i = 0; i < width; i++) {
                int row = group.offsets()[i];
                Arrays.fill(out, row + from, row + to, 0);
                for (int j = 0; j < width; j++) {
                    int column = group.offsets()[j];
                    int entry = i * width + j;
                    for (int site = from; site < to; site++) {
                        out[row + site] += entries[site * stride + entry] * in[column + site];
                    }
                }
            }
        });
    }
}
