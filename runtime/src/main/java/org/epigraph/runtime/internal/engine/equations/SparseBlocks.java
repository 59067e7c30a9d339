package org.epigraph.runtime.internal.engine.equations;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;
import org.epigraph.runtime.internal.numerics.linear.SparseBlock;
import org.epigraph.runtime.internal.support.Limits;

/** Blocks of many unknowns, as the pairs of many compartments are. */
record SparseBlocks(int[] offsets, List<SparseBlock> blocks) implements BlockGroup {
    /** {@code column} gives the operator's answer to one of the unknowns being 1 at every site. */
    static SparseBlocks read(int[] offsets, int sites, IntFunction<double[]> column) {
        int width = offsets.length;
        Limits.requireHeap(400.0 * sites * width, "the Jacobian's blocks");
        List<DMatrixSparseTriplet> entries = Stream.generate(() -> new DMatrixSparseTriplet(width, width, width))
                .limit(sites)
                .toList();
        for (int j = 0; j < width; j++) {
            double[] values = column.apply(j);
            for (int i = 0; i < width; i++) {
                for (int site = 0; site < sites; site++) {
                    if (values[offsets[i] + site] != 0) {
                        entries.get(site).addItem(i, j, values[offsets[i] + site]);
                    }
                }
            }
        }
        return new SparseBlocks(
                offsets,
                entries.stream()
                        .map(block -> new SparseBlock(DConvertMatrixStruct.convert(block, (DMatrixSparseCSC) null)))
                        .toList());
    }

    @Override
    public double abscissa() {
        return blocks.stream().mapToDouble(SparseBlock::abscissa).max().orElseThrow();
    }

    @Override
    public BlockGroup transposed() {
        return new SparseBlocks(
                offsets, blocks.stream().map(SparseBlock::transposed).toList());
    }

    @Override
    public void multiply(double[] in, double[] out) {
        atEachSite(site -> blocks.get(site)::multiply, in, out);
    }

    @Override
    public LinearOperator resolvent(double shift) {
        List<LinearOperator> inverses =
                blocks.stream().map(block -> block.resolvent(shift)).toList();
        return (in, out) -> atEachSite(inverses::get, in, out);
    }

    private void atEachSite(IntFunction<LinearOperator> operator, double[] in, double[] out) {
        Workers.forEach(blocks.size(), 16, (from, to) -> {
            double[] own = new double[offsets.length];
            double[] image = new double[offsets.length];
            for (int site = from; site < to; site++) {
                for (int i = 0; i < own.length; i++) {
                    own[i] = in[offsets[i] + site];
                }
                operator.apply(site).apply(own, image);
                for (int i = 0; i < own.length; i++) {
                    out[offsets[i] + site] = image[i];
                }
            }
        });
    }
}
