package org.epigraph.runtime.internal.graph;

import java.util.Arrays;

/** Puts each of some compressed rows in rising order. */
final class RowSort {
    private static final int SHORT = 24;

    private RowSort() {}

    /**
     * Returns whether a row has an entry twice.
     *
     * @param listing null, or numbers that move with the entries and break their ties
     */
    static boolean sort(int[] first, int[] source, int[] listing, int fromRow, int toRow) {
        boolean repeats = false;
        for (int i = fromRow; i < toRow; i++) {
            if (listing != null) {
                sortWith(source, listing, first[i], first[i + 1]);
            } else if (first[i + 1] - first[i] <= SHORT) {
                sortShort(source, first[i], first[i + 1]);
            } else {
                Arrays.sort(source, first[i], first[i + 1]);
            }
            repeats |= hasRepeat(source, first[i], first[i + 1]);
        }
        return repeats;
    }

    /** Insertion without a branch on the data, where Arrays.sort would mispredict one for each entry. */
    private static void sortShort(int[] source, int from, int to) {
        for (int end = from + 1; end < to; end++) {
            int carried = source[end];
            for (int e = from; e < end; e++) {
                int excess = source[e] - carried;
                excess &= ~(excess >> 31);
                source[e] -= excess;
                carried += excess;
            }
            source[end] = carried;
        }
    }

    private static void sortWith(int[] source, int[] listing, int from, int to) {
        long[] keys = new long[to - from];
        Arrays.setAll(keys, k -> (long) source[from + k] << 32 | listing[from + k]);
        Arrays.sort(keys);
        for (int k = 0; k < keys.length; k++) {
            source[from + k] = (int) (keys[k] >> 32);
            listing[from + k] = (int) keys[k];
        }
    }

    private static boolean hasRepeat(int[] source, int from, int to) {
        for (int e = from + 1; e < to; e++) {
            if (source[e] == source[e - 1]) {
                return true;
            }
        }
        return false;
    }
}
