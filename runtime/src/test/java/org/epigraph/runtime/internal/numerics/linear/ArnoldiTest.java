package org.epigraph.runtime.internal.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Restarted Arnoldi on matrices far from normal, whose eigenvalues are known since they were put there. */
class ArnoldiTest {
    private record Rightmost() implements Arnoldi.Goal {
        @Override
        public double rank(Complex_F64 value) {
            return value.real;
        }

        @Override
        public boolean isMet(Complex_F64 value, double residual) {
            return residual < 1e-10;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 38, 40, 42, 100, 300, 302})
    void findsTheRightmostEigenvalueAndItsVector(int size) {
        Random random = new Random(size);
        DMatrixRMaj blocks = new DMatrixRMaj(size, size);
        Complex_F64 rightmost = new Complex_F64(Double.NEGATIVE_INFINITY, 0);
        for (int i = 0; i < size; i += 2) {
            Complex_F64 value =
                    new Complex_F64(0.1 - 5 * random.nextDouble(), random.nextBoolean() ? 0 : random.nextDouble());
            rightmost = value.real > rightmost.real ? value : rightmost;
            blocks.set(i, i, value.real);
            blocks.set(i + 1, i + 1, value.real - (value.imaginary == 0 ? 1 : 0));
            blocks.set(i, i + 1, 4 * value.imaginary);
            blocks.set(i + 1, i, -value.imaginary / 4);
        }
        DMatrixRMaj basis = CommonOps_DDRM.identity(size);
        Arrays.setAll(basis.data, e -> basis.data[e] + (2 * random.nextDouble() - 1) / Math.sqrt(size));
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        CommonOps_DDRM.solve(basis, CommonOps_DDRM.mult(blocks, basis, null), matrix);
        LinearOperator operator =
                (in, out) -> CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(size, 1, in), DMatrixRMaj.wrap(size, 1, out));
        Eigenmode mode = new Arnoldi(operator, Vectors.pseudoRandom(size))
                .leading(new Rightmost(), 5_000)
                .orElseThrow();
        assertEquals(rightmost.real, mode.value().real, 1e-8);
        assertEquals(rightmost.imaginary, mode.value().imaginary, 1e-8);
        assertEquals(0, mode.residual(operator), 1e-9);
    }
}
