package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.epigraph.runtime.internal.support.Faults;

/** A square matrix with too many rows to hold densely, and few entries in each. */
public record SparseBlock(DMatrixSparseCSC matrix) {
    private static final int DENSE = 100;

    public SparseBlock transposed() {
        return new SparseBlock(CommonOps_DSCC.transpose(matrix, null, null));
    }

    public void multiply(double[] in, double[] out) {
        Arrays.fill(out, 0);
        for (int column = 0; column < matrix.numCols; column++) {
            for (int e = matrix.col_idx[column]; e < matrix.col_idx[column + 1]; e++) {
                out[matrix.nz_rows[e]] += matrix.nz_values[e] * in[column];
            }
        }
    }

    /** The inverse of (shift - matrix), by sparse LU; it gives NaN if there is none. */
    public LinearOperator resolvent(double shift) {
        int size = matrix.numRows;
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(CommonOps_DSCC.add(shift, CommonOps_DSCC.identity(size), -1, matrix, null, null, null))) {
            return (in, out) -> Arrays.fill(out, Double.NaN);
        }
        return (in, out) -> solver.solve(DMatrixRMaj.wrap(size, 1, in), DMatrixRMaj.wrap(size, 1, out));
    }

    /** The largest real part of an eigenvalue. */
    public double abscissa() {
        StrongComponents parts = StrongComponents.of(matrix.col_idx, matrix.nz_rows);
        int[] sizes = new int[parts.count()];
        int[] place = new int[matrix.numRows];
        Arrays.setAll(place, i -> sizes[parts.component()[i]]++);
        DMatrixSparseTriplet[] blocks = new DMatrixSparseTriplet[sizes.length];
        Arrays.setAll(blocks, c -> new DMatrixSparseTriplet(sizes[c], sizes[c], sizes[c]));
        boolean metzler = true;
        for (int column = 0; column < place.length; column++) {
            for (int e = matrix.col_idx[column]; e < matrix.col_idx[column + 1]; e++) {
                int row = matrix.nz_rows[e];
                if (parts.component()[row] == parts.component()[column]) {
                    blocks[parts.component()[row]].addItem(place[row], place[column], matrix.nz_values[e]);
                    metzler &= row == column || matrix.nz_values[e] >= 0;
                }
            }
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (DMatrixSparseTriplet block : blocks) {
            largest = Math.max(
                    largest,
                    metzler && block.numRows > DENSE
                            ? new SparseBlock(DConvertMatrixStruct.convert(block, (DMatrixSparseCSC) null))
                                    .byInverseIteration()
                            : DenseSpectrum.dominant(DConvertMatrixStruct.convert(block, (DMatrixRMaj) null))
                                    .value());
        }
        return largest;
    }

    /**
     * Noda's iteration (Noda 1971), for an irreducible matrix with nothing negative off its diagonal. Its bounds
     * enclose the value.
     */
    private double byInverseIteration() {
        double[] vector = Vectors.filled(matrix.numRows, 1);
        double[] ratios = new double[vector.length];
        double rounding = 1e-13 * CommonOps_DSCC.elementMaxAbs(matrix);
        for (int round = 0; round < 300; round++) {
            multiply(vector, ratios);
            Arrays.setAll(ratios, i -> ratios[i] / vector[i]);
            DoubleSummaryStatistics bounds = Arrays.stream(ratios).summaryStatistics();
            if (bounds.getMax() - bounds.getMin() <= rounding) {
                return (bounds.getMax() + bounds.getMin()) / 2;
            }
            // Each factorisation is costly, so it serves for several steps.
            LinearOperator inverse = resolvent(bounds.getMax() + rounding);
            for (int step = 0; step < 8; step++) {
                inverse.apply(vector, ratios);
                double largest = Vectors.maxAbs(ratios);
                Arrays.setAll(vector, i -> Math.max(ratios[i] / largest, 1e-280));
            }
        }
        throw Faults.notConverged("the bounds on the dominant eigenvalue did not meet");
    }
}
