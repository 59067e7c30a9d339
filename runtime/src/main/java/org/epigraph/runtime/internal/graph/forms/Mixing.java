package org.epigraph.runtime.internal.graph.forms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.graph.io.NetworkFile;
import org.epigraph.runtime.internal.graph.io.building.NodeTableReader;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Condition;
import org.epigraph.runtime.internal.table.Heading;
import org.epigraph.runtime.internal.table.Totals;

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

    /** The two files of a form with groups, not yet joined. */
    record Files(Contacts.Graph links, NodeTableReader groups) {
        static Files read(Path directory, Network network) {
            List<Condition> conditions = network.arguments().get("where") instanceof String text
                    ? Condition.of(text).conjuncts()
                    : List.of();
            List<String> ofGroups =
                    conditions.isEmpty() ? List.of() : NodeTableReader.columns(directory, network.arguments());
            List<String> ofContacts = conditions.isEmpty()
                            || !Boolean.TRUE.equals(network.arguments().get("directed"))
                    ? List.of()
                    : NetworkFile.columns(directory, network);
            // Each part of `where` applies to whichever of the two files has its columns.
            Contacts.Graph rates = NetworkFile.readContactRates(
                    directory, where(network, conditions, part -> fits(part, ofContacts) || !fits(part, ofGroups)));
            NodeTableReader rows = NodeTableReader.read(
                    directory,
                    where(network, conditions, part -> fits(part, ofGroups)).arguments(),
                    Optional.of(rates.nodes()));
            return new Files(rates, rows);
        }
    }

    static Contacts.Graph read(Path directory, Network network) {
        Files files = Files.read(directory, network);
        Contacts.Graph rates = files.links();
        NodeTableReader rows = files.groups();
        boolean unlabelled = Stream.<IntFunction<String>>of(i -> "" + i, i -> "[VX]?" + (i + 1))
                .anyMatch(label -> IntStream.range(0, rates.nodes().size())
                        .allMatch(i -> rates.nodes().name(i).matches(label.apply(i))));
        return sized(unlabelled ? rows.naming(rates) : rows.joinedTo(rates), rows.sizeColumn());
    }

    private static boolean fits(Condition condition, List<String> columns) {
        return condition.columns().allMatch(name -> Heading.find(columns, name) >= 0);
    }

    private static Network where(Network network, List<Condition> conditions, Predicate<Condition> applies) {
        Map<String, Object> arguments = new LinkedHashMap<>(network.arguments());
        List<Condition> own = conditions.stream().filter(applies).toList();
        arguments.compute("where", (name, whole) -> own.isEmpty() ? null : new Condition.All(own).text());
        return Networks.of(network.form(), arguments);
    }

    /** {@code graph} has its table of nodes, and {@code column} is the attribute that holds the sizes. */
    private static Contacts.Graph sized(Contacts.Graph graph, String column) {
        double[] sizes = new NodeValues(graph).numbers(column);
        double sum = Arrays.stream(sizes).sum();
        for (int i = 0; i < sizes.length; i++) {
            if (Totals.isWord(graph.nodes().name(i)) && Totals.isSumOfTheRest(sizes[i], sum, sizes.length)) {
                throw Faults.data(
                        "the group \"" + graph.nodes().name(i) + "\" is the sum of the others",
                        "take its row out of the table of groups, and any row and column of totals out of the contact matrix");
            }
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
