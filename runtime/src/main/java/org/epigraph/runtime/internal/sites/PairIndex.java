package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.spi.Equations;

/** Ordered pairs of sites in compressed rows, each row in rising order. */
public record PairIndex(int[] starts, int[] others, int[] reversals) implements Equations.Pairs {

    /** Rows rise, so each is met from its other ends in its own order. */
    private static PairIndex of(int[] starts, int[] others) {
        int[] next = starts.clone();
        int[] reversals = new int[others.length];
        for (int e = 0; e < others.length; e++) {
            reversals[e] = next[others[e]]++;
        }
        return new PairIndex(starts, others, reversals);
    }

    public static PairIndex ofAll(int sites) {
        int[] entries = IntStream.range(0, sites * sites).toArray();
        return new PairIndex(
                IntStream.rangeClosed(0, sites).map(k -> k * sites).toArray(),
                Arrays.stream(entries).map(e -> e % sites).toArray(),
                Arrays.stream(entries).map(e -> e % sites * sites + e / sites).toArray());
    }

    public static PairIndex ofLinks(Contacts.Graph graph) {
        Rules.linksBetweenPeople(graph);
        List<Links> both = graph.layers().stream()
                .flatMap(layer -> Stream.of(layer, layer.reversed()))
                .distinct()
                .toList();
        long most = both.stream().mapToLong(layer -> layer.source().length).sum();
        Limits.requireHeap(most > Integer.MAX_VALUE - 8 ? Double.MAX_VALUE : 12.0 * most, "listing the links");
        int[] starts = new int[graph.nodes().size() + 1];
        int[] others = new int[(int) most];
        for (int i = 0; i < graph.nodes().size(); i++) {
            int end = starts[i];
            for (Links layer : both) {
                System.arraycopy(layer.source(), layer.first()[i], others, end, layer.degree(i));
                end += layer.degree(i);
            }
            Arrays.sort(others, starts[i], end);
            starts[i + 1] = starts[i];
            for (int e = starts[i]; e < end; e++) {
                if (e == starts[i] || others[e] != others[starts[i + 1] - 1]) {
                    others[starts[i + 1]++] = others[e];
                }
            }
        }
        return of(starts, Arrays.copyOf(others, starts[graph.nodes().size()]));
    }

    int find(int site, int other) {
        return Arrays.binarySearch(others, starts[site], starts[site + 1], other);
    }

    /** 0 where the layer lacks a link. */
    public double[] weights(Links layer) {
        if (!layer.weighted() && layer.source().length == others.length) {
            return Vectors.filled(others.length, 1);
        }
        double[] weights = new double[others.length];
        for (int i = 0; i < layer.nodes(); i++) {
            for (int e = layer.first()[i]; e < layer.first()[i + 1]; e++) {
                weights[find(i, layer.source()[e])] = layer.weightAt(e);
            }
        }
        return weights;
    }

    @Override
    public int first(int site) {
        return starts[site];
    }

    @Override
    public int other(int entry) {
        return others[entry];
    }

    @Override
    public int reversed(int entry) {
        return reversals[entry];
    }
}
