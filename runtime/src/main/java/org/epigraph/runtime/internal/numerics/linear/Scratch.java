package org.epigraph.runtime.internal.numerics.linear;

import java.util.ArrayList;
import java.util.List;

/** Work vectors that one solve leaves to the next, since the first use of fresh memory costs more than a pass over it. */
public final class Scratch {
    private final List<double[]> vectors = new ArrayList<>();
    private int lent;

    /** A vector with any contents, which is the caller's until {@link #reclaim}. */
    public double[] vector(int size) {
        if (lent == vectors.size()) {
            vectors.add(new double[size]);
        } else if (vectors.get(lent).length != size) {
            vectors.set(lent, new double[size]);
        }
        return vectors.get(lent++);
    }

    public void reclaim() {
        lent = 0;
    }
}
