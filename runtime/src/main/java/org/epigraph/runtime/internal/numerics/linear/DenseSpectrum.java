package org.epigraph.runtime.internal.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.epigraph.runtime.internal.support.Faults;

/** Eigenvalues of small matrices, by the QR algorithm or by Noda's iteration. */
public final class DenseSpectrum {
    private DenseSpectrum() {}

    /** All eigenvalues. Each irreducible block is taken alone, which keeps repeated ones (equal rates) exact. */
    public static List<Complex_F64> eigenvalues(DMatrixRMaj matrix) {
        List<Complex_F64> values = new ArrayList<>();
        for (int[] block : blocks(matrix)) {
            values.addAll(byQr(restricted(matrix, block)));
        }
        return values;
    }

    /**
     * The eigenvalue of largest real part. Where no entry off the diagonal is negative, the vector is that of the
     * dominant irreducible blocks alone, and 0 elsewhere.
     */
    public static Eigenpair dominant(DMatrixRMaj matrix) {
        double best = Double.NEGATIVE_INFINITY;
        double[] vector = new double[matrix.numRows];
        for (int[] block : blocks(matrix)) {
            Eigenpair pair = ofIrreducible(restricted(matrix, block));
            double tie = 1e-12 * Math.abs(pair.value());
            if (pair.value() > best + tie) {
                Arrays.fill(vector, 0);
            }
            if (pair.value() >= best - tie) {
                best = Math.max(best, pair.value());
                for (int i = 0; i < block.length; i++) {
                    vector[block[i]] = pair.vector()[i];
                }
            }
        }
        return new Eigenpair(best, vector);
    }

    private static Collection<int[]> blocks(DMatrixRMaj matrix) {
        if (!Double.isFinite(Vectors.maxAbs(matrix.data))) {
            throw Faults.notConverged("a derivative of the equations is not finite");
        }
        StrongComponents components = StrongComponents.of(matrix);
        return IntStream.range(0, components.count())
                .mapToObj(c -> IntStream.range(0, matrix.numRows)
                        .filter(i -> components.component()[i] == c)
                        .toArray())
                .toList();
    }

    private static DMatrixRMaj restricted(DMatrixRMaj matrix, int[] indices) {
        return CommonOps_DDRM.extract(matrix, indices, indices.length, indices, indices.length, null);
    }

    private static List<Complex_F64> byQr(DMatrixRMaj matrix) {
        if (matrix.numRows == 1) {
            return List.of(new Complex_F64(matrix.get(0), 0));
        }
        DMatrixRMaj balanced = balanced(matrix);
        // The iteration can cycle on one arrangement of a matrix, and the transpose is another.
        for (DMatrixRMaj form : List.of(balanced, CommonOps_DDRM.transpose(balanced, null), matrix.copy())) {
            EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
            if (qr.decompose(form)) {
                return IntStream.range(0, matrix.numRows)
                        .mapToObj(qr::getEigenvalue)
                        .toList();
            }
        }
        throw Faults.notConverged("the QR iteration for eigenvalues did not converge");
    }

    /**
     * Balancing (Parlett and Reinsch 1969): a similar matrix whose rows and columns have like norms, so that slow rates
     * keep their digits.
     */
    private static DMatrixRMaj balanced(DMatrixRMaj matrix) {
        DMatrixRMaj scaled = matrix.copy();
        int size = matrix.numRows;
        for (int round = 0; round < 10; round++) {
            for (int i = 0; i < size; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < size; j++) {
                    row += Math.abs(scaled.unsafe_get(i, j));
                    column += Math.abs(scaled.unsafe_get(j, i));
                }
                double factor = Math.scalb(1.0, Math.getExponent(row / column) / 2);
                for (int j = 0; j < size && factor != 1; j++) {
                    scaled.unsafe_set(i, j, scaled.unsafe_get(i, j) / factor);
                    scaled.unsafe_set(j, i, scaled.unsafe_get(j, i) * factor);
                }
            }
        }
        return scaled;
    }

    /**
     * Noda's inverse iteration (Noda 1971), whose Collatz-Wielandt bounds enclose the value. It stays accurate on long
     * weighted cycles, where all eigenvalues have one modulus and QR loses digits.
     */
    private static Eigenpair ofIrreducible(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        double[] vector = Vectors.filled(size, 1);
        boolean metzler = IntStream.range(0, size * size).allMatch(i -> i % (size + 1) == 0 || matrix.get(i) >= 0);
        // The iteration rescales the matrix by each iterate, so entries of very different sizes all keep their digits.
        DMatrixRMaj scaled = matrix.copy();
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(size);
        for (int round = 0; metzler && round < 300; round++) {
            DMatrixRMaj sums = CommonOps_DDRM.sumRows(scaled, null);
            double upper = CommonOps_DDRM.elementMax(sums);
            double lower = CommonOps_DDRM.elementMin(sums);
            double rounding = 4e-15 * CommonOps_DDRM.elementMaxAbs(scaled) * Math.sqrt(size);
            if (upper - lower <= rounding + 1e-13 * Math.abs(upper)) {
                return Eigenpair.of((upper + lower) / 2, vector);
            }
            DMatrixRMaj shifted = scaled.copy();
            CommonOps_DDRM.changeSign(shifted);
            for (int i = 0; i < size; i++) {
                shifted.add(i, i, upper + rounding);
            }
            DMatrixRMaj next = new DMatrixRMaj(size, 1);
            solver.setA(shifted);
            solver.solve(DMatrixRMaj.wrap(size, 1, Vectors.filled(size, 1)), next);
            double[] factors = Eigenpair.of(0, next.data).vector();
            Arrays.setAll(factors, i -> Math.max(factors[i], 1e-14));
            Arrays.setAll(vector, i -> vector[i] * factors[i]);
            CommonOps_DDRM.multCols(scaled, factors);
            CommonOps_DDRM.divideRows(factors, scaled);
        }
        if (metzler) {
            throw Faults.notConverged("the bounds on the dominant eigenvalue did not meet");
        }
        return new Eigenpair(
                byQr(matrix).stream().mapToDouble(z -> z.real).max().orElseThrow(), vector);
    }
}
