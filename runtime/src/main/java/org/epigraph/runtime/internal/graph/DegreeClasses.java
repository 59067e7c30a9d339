package org.epigraph.runtime.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Faults;

/**
 * The nodes of a network grouped by their degree in every layer.
 *
 * @param degree for each layer, the degree of each class
 * @param classOfNode null unless the network is a graph
 */
public record DegreeClasses(int[][] degree, double[] share, int[] classOfNode) {
    private static final int MAX_CLASSES = 3_000_000;

    /** A joint class is left out if it adds less than this to every moment that a result uses. */
    private static final double NEGLIGIBLE = 1e-17;

    public static DegreeClasses of(Contacts contacts) {
        return contacts instanceof Contacts.Graph graph
                ? counted(graph)
                : joined(((Contacts.Degrees) contacts).layers());
    }

    private static DegreeClasses counted(Contacts.Graph graph) {
        int nodes = graph.nodes().size();
        int[] classOfNode = new int[nodes];
        int classes = 1;
        for (Links links : graph.layers()) {
            long[] keys = new long[nodes];
            Arrays.setAll(keys, i -> (long) classOfNode[i] << 32 | links.degree(i));
            long[] distinct = Arrays.stream(keys).sorted().distinct().toArray();
            Arrays.setAll(classOfNode, i -> Arrays.binarySearch(distinct, keys[i]));
            classes = distinct.length;
        }
        int[][] degree = new int[graph.layers().size()][classes];
        double[] share = new double[classes];
        for (int i = 0; i < nodes; i++) {
            share[classOfNode[i]]++;
            for (int l = 0; l < degree.length; l++) {
                degree[l][classOfNode[i]] = graph.layers().get(l).degree(i);
            }
        }
        Arrays.setAll(share, k -> share[k] / nodes);
        return new DegreeClasses(degree, share, classOfNode);
    }

    private static DegreeClasses joined(List<DegreeDistribution> layers) {
        DegreeClasses classes = new DegreeClasses(new int[0][], new double[] {1}, null);
        for (DegreeDistribution layer : layers) {
            classes = classes.times(layer);
        }
        return classes;
    }

    private DegreeClasses times(DegreeDistribution layer) {
        List<int[]> kept = new ArrayList<>();
        for (int k = 0; k < count(); k++) {
            for (int i = 0; i < layer.degree().length; i++) {
                double reach = 1.0 + totalDegree(k) + layer.degree()[i];
                if (share[k] * layer.share()[i] * reach * reach * reach > NEGLIGIBLE) {
                    kept.add(new int[] {k, i});
                }
            }
            if (kept.size() > MAX_CLASSES) {
                throw Faults.limit(
                        "the layers have more than " + MAX_CLASSES + " classes of joint degree",
                        "use fewer layers, or draw each with configuration(...) and use `individual`");
            }
        }
        int[][] degrees = new int[degree.length + 1][];
        Arrays.setAll(
                degrees,
                l -> kept.stream()
                        .mapToInt(pair -> l < degree.length ? degree[l][pair[0]] : layer.degree()[pair[1]])
                        .toArray());
        return new DegreeClasses(
                degrees,
                kept.stream()
                        .mapToDouble(pair -> share[pair[0]] * layer.share()[pair[1]])
                        .toArray(),
                null);
    }

    public int count() {
        return share.length;
    }

    public int totalDegree(int k) {
        int total = 0;
        for (int[] layer : degree) {
            total += layer[k];
        }
        return total;
    }

    /** The mean over all nodes of a value given for each class. */
    public double mean(IntToDoubleFunction value) {
        return IntStream.range(0, count())
                .mapToDouble(k -> share[k] * value.applyAsDouble(k))
                .sum();
    }
}
