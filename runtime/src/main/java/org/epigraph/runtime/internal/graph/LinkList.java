package org.epigraph.runtime.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;

/** Collects the links of one layer in any order, and sorts them into {@link Links}. */
public final class LinkList {
    /** What a pair that is listed more than once becomes. */
    public enum Repeats {
        ONCE,
        SUM,
        MAX,
        COUNT
    }

    /** Makes the error for a pair that is listed with two weights. */
    @FunctionalInterface
    public interface Conflict {
        EpigraphException between(int source, int target, int firstLine, int secondLine);
    }

    private int[] sources;
    private int[] targets;
    private double[] weights;
    private int[] lines;
    private int size;

    public LinkList(long expected) {
        int room = (int) Math.max(16, Math.min(Limits.LINKS, expected));
        sources = new int[room];
        targets = new int[room];
    }

    public int size() {
        return size;
    }

    public void add(int source, int target) {
        add(source, target, 1, 0);
    }

    /**
     * Adds a link. Line numbers are kept only once a weight other than 1 has come, since only then can two listings
     * disagree.
     */
    public void add(int source, int target, double weight, int line) {
        if (size == sources.length) {
            grow();
        }
        if (weights == null && weight != 1) {
            weights = Vectors.filled(sources.length, 1);
            lines = new int[sources.length];
        }
        if (weights != null) {
            weights[size] = weight;
            lines[size] = line;
        }
        sources[size] = source;
        targets[size++] = target;
    }

    /** Adds pairs of ends for as long as they need no weight, no more room and are no loops. Returns where it stopped. */
    public int addPlain(int[] ends, int from, int to) {
        int end = weights == null ? Math.min(to, from + sources.length - size) : from;
        int k = from;
        for (; k < end && ends[2 * k] != ends[2 * k + 1]; k++) {
            sources[size + k - from] = ends[2 * k];
            targets[size + k - from] = ends[2 * k + 1];
        }
        size += k - from;
        return k;
    }

    /** Adds the reverse of each link that is marked by its place in the list. */
    public void mirror(BitSet marked) {
        marked.stream()
                .filter(e -> sources[e] != targets[e])
                .forEach(e ->
                        add(targets[e], sources[e], weights == null ? 1 : weights[e], lines == null ? 0 : lines[e]));
    }

    private void grow() {
        if (size == Limits.LINKS) {
            throw Faults.limit("the network has more than " + Limits.LINKS + " links", "use a degree distribution");
        }
        int room = (int) Math.min(Limits.LINKS, size * 3L / 2);
        Limits.requireHeap(size * (weights == null ? 20.0 : 50.0), "reading more than " + size + " links");
        sources = Arrays.copyOf(sources, room);
        targets = Arrays.copyOf(targets, room);
        if (weights != null) {
            weights = Arrays.copyOf(weights, room);
            lines = Arrays.copyOf(lines, room);
        }
    }

    /** For links that are known to have no conflicting weights. */
    public Links build(int nodes, boolean directed) {
        return build(nodes, directed, Repeats.MAX, null);
    }

    public Links build(int nodes, boolean directed, Repeats repeats, Conflict conflict) {
        RowSort rows = new RowSort(nodes, sources, targets, size, directed, weights != null);
        Links sorted = new Links(rows.first, rows.source, null, directed);
        return weights != null || rows.hasRepeats() ? merge(sorted, rows.listing, repeats, conflict) : sorted;
    }

    /** Joins repeated pairs in place, and drops links of weight 0. */
    private Links merge(Links sorted, int[] listing, Repeats repeats, Conflict conflict) {
        int[] first = sorted.first();
        int[] source = sorted.source();
        boolean counts = repeats == Repeats.SUM || repeats == Repeats.COUNT;
        double[] merged = listing != null || counts ? new double[source.length] : null;
        int count = 0;
        int e = 0;
        for (int i = 0; i < sorted.nodes(); i++) {
            int rowEnd = first[i + 1];
            while (e < rowEnd) {
                int start = e++;
                while (e < rowEnd && source[e] == source[start]) {
                    e++;
                }
                double weight = counts ? e - start : 1;
                if (listing != null && repeats != Repeats.COUNT) {
                    weight = join(listing, start, e, repeats, conflict);
                }
                if (merged != null) {
                    merged[count] = weight;
                }
                source[count] = source[start];
                count += weight > 0 ? 1 : 0;
            }
            first[i + 1] = count;
        }
        boolean weighted = merged != null && Arrays.stream(merged, 0, count).anyMatch(weight -> weight != 1);
        return new Links(
                first,
                count == source.length ? source : Arrays.copyOf(source, count),
                weighted ? Arrays.copyOf(merged, count) : null,
                sorted.directed());
    }

    private double join(int[] listing, int from, int to, Repeats repeats, Conflict conflict) {
        double weight = weights[listing[from]];
        for (int k = from + 1; k < to; k++) {
            int e = listing[k];
            if (repeats == Repeats.ONCE && weights[e] != weight) {
                throw conflict.between(sources[e], targets[e], lines[listing[from]], lines[e]);
            }
            weight = repeats == Repeats.SUM ? weight + weights[e] : Math.max(weight, weights[e]);
        }
        return weight;
    }
}
