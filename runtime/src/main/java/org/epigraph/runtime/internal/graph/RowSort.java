package org.epigraph.runtime.internal.graph;

import org.epigraph.runtime.internal.execution.Workers;

/**
 * Sorts a list of links into compressed rows, each in rising order and with ties in the order of the list. The links
 * are first dealt into buckets of rows, so that the radix sort of each bucket stays in the cache.
 */
final class RowSort {
    private static final int ROW_BITS = 11;

    private static final int DIGIT_BITS = 11;
    private static final int PARTS_OF_THE_LIST = 16;
    private static final int BUCKETS_PER_PIECE = 8;

    final int[] first;
    final int[] source;

    /** For each entry its place in the list; null unless asked for. */
    final int[] listing;

    private final int[] sources;
    private final int[] targets;
    private final boolean directed;
    private final short[] rowInBucket;
    private final int[] bucketStart;
    private volatile boolean repeats;

    RowSort(int nodes, int[] sources, int[] targets, int size, boolean directed, boolean lists) {
        this.sources = sources;
        this.targets = targets;
        this.directed = directed;
        int buckets = (nodes >> ROW_BITS) + 1;
        int part = Workers.SHORT_RUN * Math.max(256, Workers.pieces(size, Workers.SHORT_RUN * PARTS_OF_THE_LIST));
        int[][] next = new int[Math.max(1, Workers.pieces(size, part))][buckets];
        Workers.inShortRuns(0, size, (from, to) -> count(from, to, next[from / part]));
        bucketStart = new int[buckets + 1];
        for (int b = 0; b < buckets; b++) {
            bucketStart[b + 1] = bucketStart[b];
            for (int[] own : next) {
                int count = own[b];
                own[b] = bucketStart[b + 1];
                bucketStart[b + 1] += count;
            }
        }
        first = new int[nodes + 1];
        first[nodes] = bucketStart[buckets];
        source = new int[first[nodes]];
        rowInBucket = new short[source.length];
        listing = lists ? new int[source.length] : null;
        Workers.forEach(
                size,
                part,
                (from, to) -> Workers.inShortRuns(from, to, (start, end) -> deal(start, end, next[from / part])));
        Workers.forEach(buckets, BUCKETS_PER_PIECE, this::sortBuckets);
    }

    /** Whether a row has an entry twice. */
    boolean hasRepeats() {
        return repeats;
    }

    private void count(int from, int to, int[] counts) {
        for (int e = from; e < to; e++) {
            counts[targets[e] >> ROW_BITS]++;
            if (!directed && sources[e] != targets[e]) {
                counts[sources[e] >> ROW_BITS]++;
            }
        }
    }

    private void deal(int from, int to, int[] next) {
        for (int e = from; e < to; e++) {
            put(targets[e], sources[e], e, next);
            if (!directed && sources[e] != targets[e]) {
                put(sources[e], targets[e], e, next);
            }
        }
    }

    private void put(int row, int other, int link, int[] next) {
        int place = next[row >> ROW_BITS]++;
        source[place] = other;
        rowInBucket[place] = (short) (row & ((1 << ROW_BITS) - 1));
        if (listing != null) {
            listing[place] = link;
        }
    }

    private void sortBuckets(int from, int to) {
        int room = 0;
        for (int b = from; b < to; b++) {
            room = Math.max(room, bucketStart[b + 1] - bucketStart[b]);
        }
        Bucket bucket = new Bucket(room);
        for (int b = from; b < to; b++) {
            bucket.sort(b);
        }
    }

    /** The entries of one bucket as keys, with the row in the high half. */
    private final class Bucket {
        private long[] keys;
        private long[] spare;
        private int[] places;
        private int[] sparePlaces;

        Bucket(int room) {
            keys = new long[room];
            spare = new long[room];
            places = listing == null ? null : new int[room];
            sparePlaces = listing == null ? null : new int[room];
        }

        void sort(int bucket) {
            int start = bucketStart[bucket];
            int size = bucketStart[bucket + 1] - start;
            int nodes = first.length - 1;
            Workers.inShortRuns(0, size, (from, to) -> take(start, from, to));
            if (listing != null) {
                System.arraycopy(listing, start, places, 0, size);
            }
            int bits = Integer.SIZE - Integer.numberOfLeadingZeros(nodes | 1);
            int digit = Workers.pieces(bits, Workers.pieces(bits, DIGIT_BITS));
            for (int shift = 0; shift < bits; shift += digit) {
                sortBy(shift, digit, size);
            }
            int[] ends = sortBy(Integer.SIZE, Math.min(bits, ROW_BITS), size);
            int firstRow = bucket << ROW_BITS;
            for (int row = 0; row < ends.length && firstRow + row < nodes; row++) {
                first[firstRow + row] = start + (row == 0 ? 0 : ends[row - 1]);
            }
            Workers.inShortRuns(0, size, (from, to) -> give(start, from, to));
            if (listing != null) {
                System.arraycopy(places, 0, listing, start, size);
            }
        }

        private void take(int start, int from, int to) {
            for (int k = from; k < to; k++) {
                keys[k] = (long) rowInBucket[start + k] << Integer.SIZE | source[start + k];
            }
        }

        private void give(int start, int from, int to) {
            long before = from == 0 ? -1 : keys[from - 1];
            long least = 0;
            for (int k = from; k < to; k++) {
                source[start + k] = (int) keys[k];
                least |= keys[k] - before - 1;
                before = keys[k];
            }
            if (least < 0) {
                repeats = true;
            }
        }

        /** A stable sort by some bits. Returns where the keys with each value of them end. */
        private int[] sortBy(int shift, int bits, int size) {
            int[] next = new int[1 << bits];
            Workers.inShortRuns(0, size, (from, to) -> tally(shift, next, from, to));
            for (int value = 0, sum = 0; value < next.length; value++) {
                sum += next[value];
                next[value] = sum - next[value];
            }
            Workers.inShortRuns(0, size, (from, to) -> move(shift, next, from, to));
            long[] sorted = spare;
            spare = keys;
            keys = sorted;
            int[] moved = sparePlaces;
            sparePlaces = places;
            places = moved;
            return next;
        }

        private void tally(int shift, int[] counts, int from, int to) {
            for (int k = from; k < to; k++) {
                counts[(int) (keys[k] >>> shift) & (counts.length - 1)]++;
            }
        }

        private void move(int shift, int[] next, int from, int to) {
            for (int k = from; k < to; k++) {
                int place = next[(int) (keys[k] >>> shift) & (next.length - 1)]++;
                spare[place] = keys[k];
                if (places != null) {
                    sparePlaces[place] = places[k];
                }
            }
        }
    }
}
