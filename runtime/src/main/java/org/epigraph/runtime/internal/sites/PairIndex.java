package org.epigraph.runtime.internal.sites;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Equations;

/** Ordered pairs of sites in compressed rows, each row in rising order. */
public record PairIndex(int[] starts, int[] others, int[] reversals) implements Equations.Pairs {
    private static PairIndex of(int[] starts, int[] others) {
        PairIndex index = new PairIndex(starts, others, new int[others.length]);
        for (int site = 0; site + 1 < starts.length; site++) {
            for (int e = starts[site]; e < starts[site + 1]; e++) {
                index.reversals[e] = index.find(others[e], site);
            }
        }
        return index;
    }

    public static PairIndex ofAll(int sites) {
        int[] entries = IntStream.range(0, sites * sites).toArray();
        return new PairIndex(
                IntStream.rangeClosed(0, sites).map(k -> k * sites).toArray(),
                Arrays.stream(entries).map(e -> e % sites).toArray(),
                Arrays.stream(entries).map(e -> e % sites * sites + e / sites).toArray());
    }

    public static PairIndex ofLinks(Contacts.Graph graph) {
        if (graph.layers().stream().anyMatch(layer -> layer.selfLoops() > 0)) {
            throw Faults.model(
                    "a closure on links has no place for a link from a node to itself", "leave the self-loops out");
        }
        List<Links> both = graph.layers().stream()
                .flatMap(layer -> Stream.of(layer, layer.reversed()))
                .distinct()
                .toList();
        int[] starts = new int[graph.nodes().size() + 1];
        IntStream.Builder others = IntStream.builder();
        for (int i = 0; i < graph.nodes().size(); i++) {
            int node = i;
            int[] row = both.stream()
                    .flatMapToInt(layer -> Arrays.stream(layer.source(), layer.first()[node], layer.first()[node + 1]))
                    .sorted()
                    .distinct()
                    .toArray();
            Arrays.stream(row).forEach(others);
            starts[i + 1] = starts[i] + row.length;
        }
        return of(starts, others.build().toArray());
    }

    int find(int site, int other) {
        return Arrays.binarySearch(others, starts[site], starts[site + 1], other);
    }

    /** 0 where the layer lacks a link. */
    public double[] weights(Links layer) {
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
