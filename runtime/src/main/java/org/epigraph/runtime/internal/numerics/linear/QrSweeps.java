package org.epigraph.runtime.internal.numerics.linear;

import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Implicitly shifted QR steps on a Hessenberg matrix (Francis 1961). They use Givens rotations, so they are stable for
 * any shift.
 */
final class QrSweeps {
    private final double[][] matrix;
    private final int size;
    /** Row k is the k-th vector of the new basis, in terms of the old. */
    private final double[][] basis;

    /** Works in place on the leading square of {@code matrix}. */
    QrSweeps(double[][] matrix, int size) {
        this.matrix = matrix;
        this.size = size;
        this.basis = CommonOps_DDRM.identity(size).get2DData();
    }

    double[][] basis() {
        return basis;
    }

    /** A complex shift stands for its conjugate too. */
    void apply(Complex_F64 shift) {
        for (int from = 0, to = 1; from < size; from = to++) {
            while (to < size && !splitsAt(to)) {
                to++;
            }
            if (to - from > 1) {
                chase(from, to, shift);
            }
        }
    }

    private boolean splitsAt(int row) {
        if (Math.abs(matrix[row][row - 1])
                <= 1e-16 * (Math.abs(matrix[row][row]) + Math.abs(matrix[row - 1][row - 1]))) {
            matrix[row][row - 1] = 0;
        }
        return matrix[row][row - 1] == 0;
    }

    private void chase(int from, int to, Complex_F64 shift) {
        double corner = matrix[from][from] - shift.real;
        double below = matrix[from + 1][from];
        double[] bulge = shift.imaginary == 0
                ? new double[] {corner, below, 0}
                : new double[] {
                    corner * corner + shift.imaginary * shift.imaginary + matrix[from][from + 1] * below,
                    below * (corner + matrix[from + 1][from + 1] - shift.real),
                    from + 2 < to ? below * matrix[from + 2][from + 1] : 0
                };
        rotate(from, bulge[0], rotate(from + 1, bulge[1], bulge[2]));
        for (int column = from; column < to - 2; column++) {
            for (int row = Math.min(column + 3, to - 1); row > column + 1; row--) {
                rotate(row - 1, matrix[row - 1][column], matrix[row][column]);
                matrix[row][column] = 0;
            }
        }
    }

    /** Turns the directions i and i + 1 so that (kept, removed) points along the first, and returns its length. */
    private double rotate(int i, double kept, double removed) {
        if (removed == 0) {
            return kept;
        }
        double length = Math.hypot(kept, removed);
        double cos = kept / length;
        double sin = removed / length;
        for (double[][] rows : List.of(matrix, basis)) {
            for (int j = 0; j < size; j++) {
                double upper = rows[i][j];
                rows[i][j] = cos * upper + sin * rows[i + 1][j];
                rows[i + 1][j] = cos * rows[i + 1][j] - sin * upper;
            }
        }
        for (int j = 0; j < size; j++) {
            double left = matrix[j][i];
            matrix[j][i] = cos * left + sin * matrix[j][i + 1];
            matrix[j][i + 1] = cos * matrix[j][i + 1] - sin * left;
        }
        return length;
    }
}
