package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** An eigenvalue that may be complex, with the two parts of its vector. */
public record Eigenmode(Complex_F64 value, double[] real, double[] imaginary) {
    /** The vector of a known eigenvalue of a small matrix, by inverse iteration. */
    public static Eigenmode of(DMatrixRMaj matrix, Complex_F64 value) {
        int size = matrix.numRows;
        int parts = value.imaginary == 0 ? 1 : 2;
        // A complex system is a real one of twice the size. A tiny extra shift keeps it from being exactly singular.
        double nudge = 1e-15 * Math.max(CommonOps_DDRM.elementMaxAbs(matrix), 1e-100);
        DMatrixRMaj shifted = new DMatrixRMaj(parts * size, parts * size);
        for (int part = 0; part < parts; part++) {
            CommonOps_DDRM.insert(matrix, shifted, part * size, part * size);
            for (int i = part * size; i < (part + 1) * size; i++) {
                shifted.add(i, i, -value.real - nudge);
                shifted.add(i, (i + size) % (parts * size), part == 0 ? value.imaginary : -value.imaginary);
            }
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(parts * size);
        solver.setA(shifted);
        double[] vector = Vectors.pseudoRandom(parts * size);
        for (int round = 0; round < 2; round++) {
            DMatrixRMaj next = new DMatrixRMaj(vector.length, 1);
            solver.solve(DMatrixRMaj.wrap(vector.length, 1, vector), next);
            Vectors.scale(1 / Vectors.maxAbs(next.data), next.data, vector);
        }
        return new Eigenmode(value, Arrays.copyOf(vector, size), Arrays.copyOfRange(vector, size, 2 * size));
    }

    double length() {
        return Math.hypot(Vectors.norm(real), Vectors.norm(imaginary));
    }

    /** The length of (matrix - value) times the vector, for a vector of length 1. */
    public double residual(LinearOperator matrix) {
        double realPart = gap(matrix, real, imaginary, value.imaginary);
        double imaginaryPart = value.imaginary == 0 ? 0 : gap(matrix, imaginary, real, -value.imaginary);
        return Math.hypot(realPart, imaginaryPart) / length();
    }

    private double gap(LinearOperator matrix, double[] part, double[] otherPart, double turn) {
        double[] image = new double[part.length];
        matrix.apply(part, image);
        Vectors.combine(new double[] {1, -value.real, turn}, new double[][] {image, part, otherPart}, 3, image);
        return Vectors.norm(image);
    }
}
