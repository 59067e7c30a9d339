package org.epigraph.runtime.internal.graph.forms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/** Groups with sizes: a contact matrix with its table of groups, or one population. */
final class Mixing {
    /** Printed matrices are rounded, so a smaller gap between the two counts of the same contacts says nothing. */
    private static final double ROUNDING = 0.01;

    private Mixing() {}

    static Contacts.Graph population(double size) {
        NodeNames names = new NodeNames(0);
        names.add("all");
        Links itself = new Links(new int[] {0, 1}, new int[] {0}, null, true);
        return new Contacts.Graph(
                names, List.of(""), List.of(itself), List.of(), new NodeData(Map.of(), new double[] {size}));
    }

    /** {@code graph} has its table of nodes, and {@code column} is the attribute that holds the sizes. */
    static Contacts.Graph sized(Contacts.Graph graph, String column) {
        double[] sizes = new NodeValues(graph).numbers(column);
        for (int i = 0; i < sizes.length; i++) {
            if (!(sizes[i] > 0 && sizes[i] <= Limits.PEOPLE)) {
                throw Faults.data(
                        "the group \"" + graph.nodes().name(i) + "\" has the size " + Numbers.text(sizes[i]) + " in "
                                + graph.data().attributes().get(column).file(),
                        "give each group a size above 0, and of " + Numbers.text(Limits.PEOPLE) + " at most");
            }
        }
        return graph.with(
                new NodeData(graph.data().attributes(), sizes),
                reciprocity(graph, sizes).stream().toList());
    }

    /** The contacts between two groups, counted from the first and from the second. */
    private record Pair(int first, int second, double there, double back) {
        double gap() {
            return Math.abs(there - back) / Math.max(there, back);
        }
    }

    private static Optional<String> reciprocity(Contacts.Graph graph, double[] sizes) {
        Links links = graph.layers().get(0);
        List<Pair> asGiven = pairs(links, sizes);
        return asGiven.stream()
                .max(Comparator.comparingDouble(Pair::gap))
                .filter(worst -> worst.gap() > ROUNDING)
                .map(worst -> {
                    double own = overallGap(asGiven);
                    double transposed = overallGap(pairs(links.reversed(), sizes));
                    String first = graph.nodes().name(worst.first());
                    String second = graph.nodes().name(worst.second());
                    return "the contacts are not reciprocal: \"" + first + "\" reports "
                            + Numbers.rounded(worst.there(), 3) + " in all with \"" + second + "\", which reports "
                            + Numbers.rounded(worst.back(), 3) + " (over all groups they differ by "
                            + Numbers.rounded(100 * own, 2) + "%). "
                            + (transposed < own / 3
                                    ? "The transpose would "
                                            + (transposed < ROUNDING
                                                    ? "agree"
                                                    : "agree to " + Numbers.rounded(100 * transposed, 2) + "%")
                                            + ", so rows and columns are probably swapped: row i, column j must be the contacts that one member of i has with members of j"
                                    : "The transpose would not mend that; the matrix is used as it is");
                });
    }

    private static double overallGap(List<Pair> pairs) {
        return pairs.stream()
                        .mapToDouble(pair -> Math.abs(pair.there() - pair.back()))
                        .sum()
                / pairs.stream()
                        .mapToDouble(pair -> Math.max(pair.there(), pair.back()))
                        .sum();
    }

    private static List<Pair> pairs(Links links, double[] sizes) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < links.nodes(); i++) {
            for (int e = links.first()[i]; e < links.first()[i + 1]; e++) {
                int j = links.source()[e];
                int back = links.find(j, i);
                if (j > i || back < 0) {
                    pairs.add(new Pair(
                            i, j, sizes[i] * links.weightAt(e), back < 0 ? 0 : sizes[j] * links.weightAt(back)));
                }
            }
        }
        return pairs;
    }
}
