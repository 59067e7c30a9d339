package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * One value for each node, as numbers or else as texts. A file may have many that no model uses, so what is wrong with one
 * is kept here, and is a fault only where it is used.
 *
 * @param numbers NaN where a node lacks it; null for texts
 * @param texts null where a node lacks it; null for numbers
 * @param problem why it cannot be used, or ""
 */
public record Attribute(String file, double[] numbers, String[] texts, String problem) implements Serializable {
    private static final int LISTED = 8;

    public boolean isText() {
        return texts != null;
    }

    public int length() {
        return isText() ? texts.length : numbers.length;
    }

    public boolean lacks(int node) {
        return node >= length() || (isText() ? texts[node] == null : Double.isNaN(numbers[node]));
    }

    public String text(int node) {
        return isText() ? texts[node] : Numbers.exact(numbers[node]);
    }

    /** Its range, or its first few values. */
    public String brief() {
        if (!isText()) {
            DoubleSummaryStatistics range =
                    Arrays.stream(numbers).filter(value -> !Double.isNaN(value)).summaryStatistics();
            return range.getCount() == 0
                    ? "no values"
                    : "numbers from " + Numbers.brief(range.getMin()) + " to " + Numbers.brief(range.getMax());
        }
        List<String> values = Arrays.stream(texts)
                .filter(Objects::nonNull)
                .distinct()
                .limit(LISTED + 1)
                .toList();
        return values.stream()
                .limit(LISTED)
                .collect(Collectors.joining("\", \"", "text: \"", values.size() > LISTED ? "\" and more" : "\""));
    }

    /** The same, with what would keep a model from using it. */
    public String summary(int nodes) {
        long lacking = IntStream.range(0, nodes).filter(this::lacks).count();
        return !problem.isEmpty()
                ? "cannot be used: " + problem
                : brief() + (lacking == 0 ? "" : "; missing for " + Numbers.count(lacking, "node"));
    }

    /** With node i as {@code number[i]} among so many nodes. */
    Attribute renumbered(int[] number, int nodes) {
        Attribute moved = new Attribute(
                file,
                isText() ? null : Vectors.filled(nodes, Double.NaN),
                isText() ? new String[nodes] : null,
                problem);
        IntStream.range(0, length()).forEach(i -> moved.copy(number[i], this, i));
        return moved;
    }

    private void copy(int node, Attribute from, int there) {
        if (isText()) {
            texts[node] = from.texts[there];
        } else {
            numbers[node] = from.numbers[there];
        }
    }

    /** What either has; both are over the same nodes. */
    Attribute joined(Attribute other) {
        if (isText() != other.isText()
                || IntStream.range(0, length())
                        .anyMatch(i -> !lacks(i) && !other.lacks(i) && !text(i).equals(other.text(i)))) {
            return new Attribute(file, numbers, texts, file + " and " + other.file + " give it different values");
        }
        IntStream.range(0, length()).filter(this::lacks).forEach(i -> copy(i, other, i));
        return problem.isEmpty() ? new Attribute(file, numbers, texts, other.problem) : this;
    }
}
