package org.epigraph.runtime.internal.graph;

import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.SplitMix;

/** How often each unordered pair of nodes is linked, in primitive arrays of a fixed size. */
public final class PairCounts {
    private final long[] keys;
    private final int[] counts;
    private long used;

    public PairCounts(long pairs) {
        int size = (int) Math.min(Integer.MAX_VALUE - 8, pairs * 3 / 2 + 64);
        Limits.requireHeap(20.0 * size, "drawing this graph");
        keys = new long[size];
        counts = new int[size];
    }

    public boolean hasRoom() {
        return used < 0.9 * keys.length;
    }

    public int count(int a, int b) {
        return counts[slot(key(a, b))];
    }

    public void add(int a, int b, int change) {
        int slot = slot(key(a, b));
        used += keys[slot] == 0 ? 1 : 0;
        keys[slot] = key(a, b);
        counts[slot] += change;
    }

    private static long key(int a, int b) {
        return ((long) Math.min(a, b) << 32 | Math.max(a, b)) + 1;
    }

    private int slot(long key) {
        int slot = (int) (((SplitMix.mix(key) >>> 32) * keys.length) >>> 32);
        while (keys[slot] != 0 && keys[slot] != key) {
            slot = slot + 1 == keys.length ? 0 : slot + 1;
        }
        return slot;
    }
}
