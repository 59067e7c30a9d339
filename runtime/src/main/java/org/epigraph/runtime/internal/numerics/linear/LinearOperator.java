package org.epigraph.runtime.internal.numerics.linear;

import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;

/** A square matrix known only by its products. */
@FunctionalInterface
public interface LinearOperator {
    /** Overwrites {@code out}, which is never the same array as {@code in}. */
    void apply(double[] in, double[] out);

    /** The matrix itself, for small sizes only. */
    default DMatrixRMaj dense(int size) {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        double[] unit = new double[size];
        double[] column = new double[size];
        for (int j = 0; j < size; j++) {
            unit[j] = 1;
            apply(unit, column);
            unit[j] = 0;
            for (int i = 0; i < size; i++) {
                matrix.unsafe_set(i, j, column[i]);
            }
        }
        return matrix;
    }

    /** The operator on all but some entries. Those are cut off from the rest, with the eigenvalue -decay. */
    default LinearOperator outside(BitSet entries, double decay) {
        int[] cut = entries.stream().toArray();
        return (in, out) -> {
            double[] kept = in.clone();
            for (int i : cut) {
                kept[i] = 0;
            }
            apply(kept, out);
            for (int i : cut) {
                out[i] = -decay * in[i];
            }
        };
    }
}
