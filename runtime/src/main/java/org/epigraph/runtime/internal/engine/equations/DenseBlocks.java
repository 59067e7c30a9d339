package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.DenseSpectrum;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.support.Limits;

/**
 * Blocks of few unknowns, at any number of sites.
 *
 * @param entries for each place in the block, row by row, its value at every site, or one value if all sites agree
 */
record DenseBlocks(int[] offsets, int sites, double[][] entries) implements BlockGroup {
    /** The pattern of a row fits in one word. */
    static final int MAX_WIDTH = Long.SIZE;

    /** {@code column} gives the operator's answer to one of the unknowns being 1 at every site. */
    static DenseBlocks read(int[] offsets, int sites, IntFunction<double[]> column) {
        int width = offsets.length;
        double[][] entries = new double[width * width][];
        for (int j = 0; j < width; j++) {
            double[] values = column.apply(j);
            for (int i = 0; i < width; i++) {
                entries[i * width + j] = compact(values, offsets[i], offsets[i] + sites);
            }
        }
        return new DenseBlocks(offsets, sites, entries);
    }

    private static double[] compact(double[] values, int from, int to) {
        int end = from + 1;
        while (end < to && values[end] == values[from]) {
            end++;
        }
        return end == to ? new double[] {values[from]} : Arrays.copyOfRange(values, from, to);
    }

    private int width() {
        return offsets.length;
    }

    private int distinctBlocks() {
        return Arrays.stream(entries).mapToInt(entry -> entry.length).max().orElseThrow();
    }

    private void copyBlock(int block, DMatrixRMaj into) {
        for (int e = 0; e < entries.length; e++) {
            into.data[e] = entries[e][entries[e].length == 1 ? 0 : block];
        }
    }

    @Override
    public BlockGroup transposed() {
        double[][] turned = new double[entries.length][];
        Arrays.setAll(turned, e -> entries[e % width() * width() + e / width()]);
        return new DenseBlocks(offsets, sites, turned);
    }

    @Override
    public double abscissa() {
        double largest = Double.NEGATIVE_INFINITY;
        DMatrixRMaj block = new DMatrixRMaj(width(), width());
        Map<List<Double>, Double> known = new HashMap<>();
        int blocks = distinctBlocks();
        for (int b = 0; b < blocks; b++) {
            copyBlock(b, block);
            if (known.size() > 10_000) {
                known.clear();
            }
            largest = Math.max(
                    largest,
                    width() == 1
                            ? block.get(0)
                            : known.computeIfAbsent(
                                    Arrays.stream(block.data).boxed().toList(),
                                    key -> DenseSpectrum.dominant(block).value()));
        }
        return largest;
    }

    @Override
    public LinearOperator resolvent(double shift) {
        int width = width();
        Limits.requireHeap(16.0 * distinctBlocks() * width * width, "the Jacobian's blocks");
        double[][] inverse = new double[width * width][distinctBlocks()];
        Workers.forEach(distinctBlocks(), Math.max(16, 32_768 / inverse.length), (from, to) -> {
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(width);
            DMatrixRMaj block = new DMatrixRMaj(width, width);
            DMatrixRMaj result = new DMatrixRMaj(width, width);
            long[] reach = new long[width];
            for (int b = from; b < to; b++) {
                copyBlock(b, block);
                if (width == 1) {
                    inverse[0][b] = 1 / (shift - block.data[0]);
                    continue;
                }
                findReach(block, reach);
                CommonOps_DDRM.changeSign(block);
                for (int i = 0; i < width; i++) {
                    block.add(i, i, shift);
                }
                solver.setA(block);
                solver.invert(result);
                for (int e = 0; e < inverse.length; e++) {
                    inverse[e][b] = ((reach[e / width] >> (e % width)) & 1) == 0 ? 0 : result.data[e];
                }
            }
        });
        return new DenseBlocks(offsets, sites, inverse)::multiply;
    }

    /** Which unknowns each one depends on, however indirectly. Rounding elsewhere in the inverse would seed the empty. */
    private static void findReach(DMatrixRMaj block, long[] reach) {
        for (int i = 0; i < reach.length; i++) {
            reach[i] = 1L << i;
            for (int j = 0; j < reach.length; j++) {
                reach[i] |= block.unsafe_get(i, j) == 0 ? 0 : 1L << j;
            }
        }
        for (int via = 0; via < reach.length; via++) {
            for (int i = 0; i < reach.length; i++) {
                reach[i] |= ((reach[i] >> via) & 1) == 0 ? 0 : reach[via];
            }
        }
    }

    @Override
    public void multiply(double[] in, double[] out) {
        int width = width();
        Workers.forEach(sites, Math.max(256, 16_384 / width / width), (from, to) -> {
            for (int i = 0; i < width; i++) {
                Arrays.fill(out, offsets[i] + from, offsets[i] + to, 0);
                for (int j = 0; j < width; j++) {
                    addProduct(entries[i * width + j], in, offsets[j], out, offsets[i], from, to);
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
