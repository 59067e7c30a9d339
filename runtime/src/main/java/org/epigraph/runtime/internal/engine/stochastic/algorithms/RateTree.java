package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.function.IntToDoubleFunction;
import org.epigraph.runtime.internal.support.SplitMix;

/** Rates in a tree of sums, from which one is drawn in proportion to its size. */
final class RateTree {
    private final int leaves;
    private final double[] sums;

    RateTree(int leaves) {
        this.leaves = leaves;
        this.sums = new double[2 * leaves];
    }

    void fill(IntToDoubleFunction rate) {
        for (int leaf = 0; leaf < leaves; leaf++) {
            sums[leaves + leaf] = rate.applyAsDouble(leaf);
        }
        for (int i = leaves - 1; i > 0; i--) {
            sums[i] = sums[2 * i] + sums[2 * i + 1];
        }
    }

    void set(int leaf, double rate) {
        sums[leaves + leaf] = rate;
        for (int i = (leaves + leaf) / 2; i > 0; i /= 2) {
            sums[i] = sums[2 * i] + sums[2 * i + 1];
        }
    }

    double get(int leaf) {
        return sums[leaves + leaf];
    }

    double total() {
        return sums[1];
    }

    int draw(SplitMix random) {
        double position = random.nextDouble() * sums[1];
        int i = 1;
        while (i < leaves) {
            boolean left = position < sums[2 * i] || sums[2 * i + 1] == 0;
            position -= left ? 0 : sums[2 * i];
            i = 2 * i + (left ? 0 : 1);
        }
        return i - leaves;
    }
}
