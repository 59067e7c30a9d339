package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.DegreeClasses;
import org.epigraph.runtime.spi.Equations;

/** For each degree class, the ways to put so many neighbours in the compartments, in lexicographic order. */
public final class NeighbourhoodIndex implements Equations.Neighbourhoods {
    private final int compartments;
    private final int[] starts;
    private final int[] counts;

    /** For each move of a neighbour that has been asked for, where it leads from each entry. */
    private final int[][] moves;

    /** Entry [m][r] is the number of ways to put r neighbours in m + 1 compartments. */
    private final int[][] ways;

    /** The caller has checked that there are not too many. */
    public NeighbourhoodIndex(DegreeClasses classes, int compartments) {
        this.compartments = compartments;
        int largest = IntStream.range(0, classes.count())
                .map(classes::totalDegree)
                .max()
                .orElseThrow();
        this.ways = new int[compartments][largest + 1];
        Arrays.fill(ways[0], 1);
        for (int m = 1; m < compartments; m++) {
            for (int r = 0; r <= largest; r++) {
                ways[m][r] = ways[m - 1][r] + (r == 0 ? 0 : ways[m][r - 1]);
            }
        }
        this.starts = new int[classes.count() + 1];
        Arrays.setAll(starts, k -> k == 0 ? 0 : starts[k - 1] + ways[compartments - 1][classes.totalDegree(k - 1)]);
        IntStream.Builder all = IntStream.builder();
        IntStream.range(0, classes.count()).forEach(k -> list(new int[compartments], 0, classes.totalDegree(k), all));
        this.counts = all.build().toArray();
        this.moves = new int[compartments * compartments][];
    }

    private void list(int[] chosen, int compartment, int left, IntConsumer out) {
        if (compartment == compartments - 1) {
            chosen[compartment] = left;
            Arrays.stream(chosen).forEach(out);
            return;
        }
        for (int n = 0; n <= left; n++) {
            chosen[compartment] = n;
            list(chosen, compartment + 1, left - n, out);
        }
    }

    /** The place of some counts among those of their class. */
    private int rank(IntUnaryOperator count) {
        int rank = 0;
        int left = count.applyAsInt(compartments - 1);
        for (int c = compartments - 2; c >= 0; c--) {
            int[] later = ways[compartments - 1 - c];
            rank -= later[left];
            left += count.applyAsInt(c);
            rank += later[left];
        }
        return rank;
    }

    @Override
    public int first(int site) {
        return starts[site];
    }

    @Override
    public int count(int entry, int compartment) {
        return counts[entry * compartments + compartment];
    }

    @Override
    public int moved(int entry, int from, int to) {
        int[] known = moves[from * compartments + to];
        if (known == null) {
            known = IntStream.range(0, counts.length / compartments)
                    .map(each -> find(each, from, to))
                    .toArray();
            moves[from * compartments + to] = known;
        }
        return known[entry];
    }

    private int find(int entry, int from, int to) {
        return count(entry, from) == 0
                ? -1
                : entry
                        - rank(c -> count(entry, c))
                        + rank(c -> count(entry, c) - (c == from ? 1 : 0) + (c == to ? 1 : 0));
    }

    /** The entry of a class that has these counts. */
    public int entry(int site, int[] neighbours) {
        return starts[site] + rank(c -> neighbours[c]);
    }
}
