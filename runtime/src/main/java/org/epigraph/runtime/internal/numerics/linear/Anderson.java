package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.epigraph.runtime.internal.execution.Workers;

/** Anderson's acceleration of a fixed-point iteration: the mix of the last few images with the least residual. */
public final class Anderson {
    private static final int DEPTH = 4;

    /** Short enough for all the products to find their entries still in the cache. */
    private static final int PIECE = 4096;

    private final double[][] imageSteps = new double[DEPTH + 1][];
    private final double[][] residualSteps = new double[DEPTH][];
    private final double[][] products = new double[DEPTH][DEPTH];
    private final double[] lastResidual;
    private int seen;

    public Anderson(int size, Scratch scratch) {
        Arrays.setAll(imageSteps, k -> scratch.vector(size));
        Arrays.setAll(residualSteps, k -> scratch.vector(size));
        this.lastResidual = scratch.vector(size);
    }

    /** Takes the image of the last point and its residual, and proposes the next point. */
    public void propose(double[] image, double[] residual, double[] next) {
        int slot = Math.floorMod(seen - 1, DEPTH);
        int count = Math.min(seen++, DEPTH);
        double[] lastImage = imageSteps[0];
        double[][] parts = new double[Workers.pieces(image.length, PIECE)][2 * count];
        Workers.forEach(image.length, PIECE, (from, to) -> {
            record(image, lastImage, imageSteps[slot + 1], from, to);
            record(residual, lastResidual, residualSteps[slot], from, to);
            for (int k = 0; k < count; k++) {
                parts[from / PIECE][k] = Vectors.dot(residualSteps[k], residualSteps[slot], from, to);
                parts[from / PIECE][count + k] = Vectors.dot(residualSteps[k], residual, from, to);
            }
        });
        double[] sums = new double[2 * count];
        for (double[] part : parts) {
            Vectors.addScaled(sums, 1, part);
        }
        for (int k = 0; k < count; k++) {
            products[slot][k] = sums[k];
            products[k][slot] = sums[k];
        }
        Vectors.combine(weights(Arrays.copyOfRange(sums, count, 2 * count)), imageSteps, count + 1, next);
    }

    private static void record(double[] now, double[] last, double[] step, int from, int to) {
        for (int i = from; i < to; i++) {
            step[i] = now[i] - last[i];
        }
        System.arraycopy(now, from, last, from, to - from);
    }

    private double[] weights(double[] overlaps) {
        int count = overlaps.length;
        DMatrixRMaj normal = new DMatrixRMaj(count, count);
        DMatrixRMaj right = new DMatrixRMaj(count, 1);
        for (int j = 0; j < count; j++) {
            right.set(j, -overlaps[j]);
            for (int k = 0; k < count; k++) {
                // The slightly heavier diagonal keeps nearly parallel steps from getting huge weights.
                normal.set(j, k, products[j][k] * (j == k ? 1 + 1e-10 : 1));
            }
        }
        double[] weights = new double[count + 1];
        weights[0] = 1;
        DMatrixRMaj mix = new DMatrixRMaj(count, 1);
        if (count > 0 && CommonOps_DDRM.solve(normal, right, mix) && Double.isFinite(Vectors.maxAbs(mix.data))) {
            System.arraycopy(mix.data, 0, weights, 1, count);
        }
        return weights;
    }
}
