package org.epigraph.runtime.internal.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GMRES against LU and closed forms. */
class GmresTest {
    /** The second difference between two fixed ends. */
    private static final LinearOperator LAPLACIAN = (in, out) ->
            Arrays.setAll(out, i -> 2 * in[i] - (i > 0 ? in[i - 1] : 0) - (i + 1 < in.length ? in[i + 1] : 0));

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 150})
    void agreesWithLuOnUnsymmetricMatricesOneAfterAnother(int size) {
        Random random = new Random(size);
        Gmres gmres = new Gmres(size);
        double[] x = new double[size];
        for (int round = 0; round < 2; round++) {
            DMatrixRMaj matrix = DMatrixRMaj.wrap(
                    size, size, random.doubles((long) size * size, -1, 1).toArray());
            CommonOps_DDRM.addEquals(matrix, Math.sqrt(size) + 1, CommonOps_DDRM.identity(size));
            double[] b = random.doubles(size).toArray();
            DMatrixRMaj expected = new DMatrixRMaj(size, 1);
            CommonOps_DDRM.solve(matrix, DMatrixRMaj.wrap(size, 1, b), expected);
            LinearOperator product = (in, out) ->
                    CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(size, 1, in), DMatrixRMaj.wrap(size, 1, out));
            assertTrue(gmres.solve(product, b, x, 1e-13, 1_000));
            assertArrayEquals(expected.data, x, 1e-11);
        }
    }

    /** The solution is a parabola. It takes more products than the basis holds, and the squares of b may underflow or overflow. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-250, 1e250})
    void restartsUntilPoissonsEquationIsSolvedAtAnyScale(double scale) {
        int size = 200;
        double[] x = new double[size];
        assertTrue(new Gmres(size).solve(LAPLACIAN, Vectors.filled(size, scale), x, 1e-10, 20_000));
        for (int i = 0; i < size; i++) {
            assertEquals((i + 1.0) * (size - i) / 2, x[i] / scale, 1e-5);
        }
    }

    @Test
    void saysSoWhenItsProductsRunOut() {
        assertFalse(new Gmres(1_000).solve(LAPLACIAN, Vectors.filled(1_000, 1), new double[1_000], 1e-10, 100));
    }

    @Test
    void saysSoWhenThereIsNoSolution() {
        LinearOperator singular = (in, out) -> Arrays.setAll(out, i -> i == 0 ? in[0] : 0);
        assertFalse(new Gmres(2).solve(singular, new double[] {0, 1}, new double[2], 1e-10, 100));
        assertFalse(new Gmres(2).solve(LAPLACIAN, new double[] {Double.NaN, 1}, new double[2], 1e-10, 100));
    }

    @Test
    void leavesEntriesThatTheRightSideCannotReachAtZero() {
        LinearOperator chain = (in, out) -> Arrays.setAll(out, i -> 2 * in[i] - (i > 0 ? in[i - 1] : 0));
        double[] x = Vectors.filled(5, 9);
        assertTrue(new Gmres(5).solve(chain, new double[] {0, 0, 1, 0, 0}, x, 1e-13, 100));
        assertArrayEquals(new double[] {0, 0, 0.5, 0.25, 0.125}, x, 1e-14);
        assertEquals(0, Vectors.maxAbs(x, 0, 2));
    }
}
