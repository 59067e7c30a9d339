package org.epigraph.language.closures;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.printing.Latex;

/** Names for the quantities of a closure. */
public final class Symbols {
    private Symbols() {}

    /** A compartment's share, as in I or I_i. */
    public static Symbol share(String compartment, boolean indexed) {
        return new Symbol(
                compartment, compartment + (indexed ? "_@" : ""), Latex.name(compartment) + (indexed ? "_{@}" : ""));
    }

    /** A letter with labels above it, as in q_i^{S,I}; empty labels are left out. */
    public static Symbol labelled(String java, String letter, boolean indexed, List<String> labels) {
        List<String> shown = labels.stream().filter(label -> !label.isEmpty()).toList();
        return new Symbol(
                java + camel(shown),
                letter + (indexed ? "_@" : "") + (shown.isEmpty() ? "" : "^{" + String.join(",", shown) + "}"),
                Latex.name(letter)
                        + (indexed ? "_{@}" : "")
                        + (shown.isEmpty()
                                ? ""
                                : shown.stream().map(Latex::name).collect(Collectors.joining(",", "^{", "}"))));
    }

    /** The same with the two indices of a link. */
    public static Symbol onLink(String java, String letter, List<String> labels) {
        Symbol atNode = labelled(java, letter, true, labels);
        return new Symbol(
                atNode.java(), atNode.text().replace("@", "@#"), atNode.latex().replace("@", "@#"));
    }

    /** For a quantity that printed equations write out. */
    public static Symbol unprinted(String java, String... labels) {
        return new Symbol(java + camel(List.of(labels)), "", "");
    }

    /** A count in square brackets, with an index on each of its first {@code indices} members. */
    public static Symbol count(List<String> members, int indices) {
        List<String> marks = List.of("@", "#");
        boolean tight = indices == 0 && members.stream().allMatch(member -> member.length() == 1);
        return new Symbol(
                String.join("", members),
                IntStream.range(0, members.size())
                        .mapToObj(m -> members.get(m) + (m < indices ? "_" + marks.get(m) : ""))
                        .collect(Collectors.joining(tight ? "" : " ", "[", "]")),
                IntStream.range(0, members.size())
                        .mapToObj(m -> Latex.name(members.get(m)) + (m < indices ? "_{" + marks.get(m) + "}" : ""))
                        .collect(Collectors.joining(tight ? " " : "\\,", "[", "]")));
    }

    private static String camel(List<String> words) {
        return words.stream()
                .filter(word -> !word.isEmpty())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining());
    }
}
