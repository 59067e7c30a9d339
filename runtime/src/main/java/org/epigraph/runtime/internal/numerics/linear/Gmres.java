package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;

/**
 * Restarted GMRES (Saad and Schultz 1986). It keeps its basis between solves, so repeated solves allocate no vectors.
 */
public final class Gmres {
    private final int size;
    private final int depth;
    private final double[][] basis;

    public Gmres(int size) {
        this.size = size;
        this.depth = Math.min(size, size > 300_000 ? 20 : size > 30_000 ? 40 : 80);
        this.basis = new double[depth + 1][];
    }

    /**
     * Solves {@code matrix x = b} from x = 0. An entry that b cannot reach through the matrix stays exactly 0.
     *
     * @return whether the residual fell to {@code tolerance} times that of b; x holds the best attempt either way
     */
    public boolean solve(LinearOperator matrix, double[] b, double[] x, double tolerance, int maxProducts) {
        Arrays.fill(x, 0);
        double largest = Vectors.maxAbs(b);
        if (!(largest > 1e-300 && largest < 1e300)) {
            return largest <= 1e-300;
        }
        // Scaled first, since the squares of a tiny b would underflow.
        Vectors.scale(1 / largest, b, vector(0));
        double residual = Vectors.norm(basis[0]);
        double target = tolerance * residual;
        for (int products = 0; residual > target && products < maxProducts; products += depth) {
            double before = residual;
            residual = cycle(matrix, x, residual, target);
            if (residual > target) {
                matrix.apply(x, basis[0]);
                Vectors.combine(new double[] {-1, 1 / largest}, new double[][] {basis[0], b}, 2, basis[0]);
                residual = Vectors.norm(basis[0]);
                if (!(residual < 0.999 * before)) {
                    break;
                }
            }
        }
        Vectors.scale(largest, x, x);
        return residual <= target;
    }

    private double cycle(LinearOperator matrix, double[] x, double residual, double target) {
        double[][] columns = new double[depth][];
        double[] cos = new double[depth];
        double[] sin = new double[depth];
        double[] right = new double[depth + 1];
        right[0] = residual;
        Vectors.scale(1 / residual, basis[0], basis[0]);
        int k = 0;
        for (; k < depth && Math.abs(right[k]) > target; k++) {
            matrix.apply(basis[k], vector(k + 1));
            double[] h = Vectors.orthogonalise(basis[k + 1], basis, k + 1);
            if (h[k + 1] > 0) {
                Vectors.scale(1 / h[k + 1], basis[k + 1], basis[k + 1]);
            }
            for (int i = 0; i < k; i++) {
                double upper = cos[i] * h[i] + sin[i] * h[i + 1];
                h[i + 1] = cos[i] * h[i + 1] - sin[i] * h[i];
                h[i] = upper;
            }
            double length = Math.hypot(h[k], h[k + 1]);
            if (!(length > 0)) {
                break;
            }
            cos[k] = h[k] / length;
            sin[k] = h[k + 1] / length;
            h[k] = length;
            right[k + 1] = -sin[k] * right[k];
            right[k] *= cos[k];
            columns[k] = h;
        }
        for (int i = k - 1; i >= 0; i--) {
            for (int j = i + 1; j < k; j++) {
                right[i] -= columns[j][i] * right[j];
            }
            right[i] /= columns[i][i];
            Vectors.addScaled(x, right[i], basis[i]);
        }
        return Math.abs(right[k]);
    }

    private double[] vector(int index) {
        if (basis[index] == null) {
            basis[index] = new double[size];
        }
        return basis[index];
    }
}
