package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.execution.Workers;

/**
 * Anderson acceleration of a fixed-point iteration (Anderson 1965; Walker and Ni 2011). The next point is the
 * combination of the last few images that has the least residual.
 */
public final class Anderson {
    private static final int KEPT = 5;

    /** Short enough for all the products to find their entries still in the cache. */
    private static final int PIECE = 4096;

    private final double[][] images = new double[KEPT][];
    private final double[][] residuals = new double[KEPT][];
    private final double[][] products = new double[KEPT][KEPT];
    private int seen;

    public Anderson(int size, Scratch scratch) {
        Arrays.setAll(images, k -> scratch.vector(size));
        Arrays.setAll(residuals, k -> scratch.vector(size));
    }

    /** Holds the point to try, which the caller replaces by its image. */
    public double[] point() {
        return images[seen % KEPT];
    }

    /** For the caller to fill with the image less the point. */
    public double[] residual() {
        return residuals[seen % KEPT];
    }

    /** Proposes the next point. Each entry is kept between {@code leastPart} times its last image and its ceiling. */
    public void propose(double leastPart, double[] ceiling) {
        double[] image = point();
        double[] residual = residual();
        int slot = seen % KEPT;
        int count = Math.min(++seen, KEPT);
        double[][] parts = new double[Workers.pieces(image.length, PIECE)][count];
        Workers.forEach(image.length, PIECE, (from, to) -> {
            for (int k = 0; k < count; k++) {
                parts[from / PIECE][k] = Vectors.dot(residuals[k], residual, from, to);
            }
        });
        for (int k = 0; k < count; k++) {
            double sum = 0;
            for (double[] part : parts) {
                sum += part[k];
            }
            products[slot][k] = sum;
            products[k][slot] = sum;
        }
        double[] weights = weights(slot, count);
        // The point takes the place of the oldest image, which must therefore be read first.
        int[] order = IntStream.range(0, count).map(k -> (seen + k) % count).toArray();
        double[] ordered = Arrays.stream(order).mapToDouble(k -> weights[k]).toArray();
        double[][] vectors = Arrays.stream(order).mapToObj(k -> images[k]).toArray(double[][]::new);
        double[] next = point();
        Workers.forEach(image.length, PIECE, (from, to) -> {
            Vectors.combine(ordered, vectors, count, next, from, to);
            for (int i = from; i < to; i++) {
                next[i] = Math.min(ceiling[i], Math.max(next[i], leastPart * image[i]));
            }
        });
    }

    /** Least squares over the residuals' differences from the last one. The weights add up to 1. */
    private double[] weights(int last, int count) {
        int[] others = IntStream.range(0, count).filter(k -> k != last).toArray();
        DMatrixRMaj normal = new DMatrixRMaj(others.length, others.length);
        DMatrixRMaj right = new DMatrixRMaj(others.length, 1);
        double own = products[last][last];
        for (int j = 0; j < others.length; j++) {
            right.set(j, own - products[others[j]][last]);
            for (int k = 0; k < others.length; k++) {
                double product =
                        products[others[j]][others[k]] - products[others[j]][last] - products[others[k]][last] + own;
                // The slightly heavier diagonal keeps nearly parallel steps from getting huge weights.
                normal.set(j, k, product * (j == k ? 1 + 1e-10 : 1));
            }
        }
        double[] weights = new double[count];
        weights[last] = 1;
        DMatrixRMaj mix = new DMatrixRMaj(others.length, 1);
        if (count > 1 && CommonOps_DDRM.solve(normal, right, mix) && Double.isFinite(Vectors.maxAbs(mix.data))) {
            for (int j = 0; j < others.length; j++) {
                weights[others[j]] = mix.get(j);
                weights[last] -= mix.get(j);
            }
        }
        return weights;
    }
}
