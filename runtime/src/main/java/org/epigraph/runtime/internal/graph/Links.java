package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.spi.NodeFormula;

/**
 * One layer of a graph in compressed rows. Row i lists, in rising order, the nodes that can infect i.
 *
 * @param weight null if every weight is 1
 * @param log null if the links are always there; else these are all that ever are, each with its largest weight
 */
public record Links(int[] first, int[] source, double[] weight, boolean directed, ContactLog log)
        implements Serializable {
    public Links(int[] first, int[] source, double[] weight, boolean directed) {
        this(first, source, weight, directed, null);
    }

    public Links with(ContactLog changes) {
        return new Links(first, source, weight, directed, changes);
    }

    /** The place of a link; negative if there is none. */
    public int find(int node, int from) {
        return Arrays.binarySearch(source, first[node], first[node + 1], from);
    }

    public int nodes() {
        return first.length - 1;
    }

    public int degree(int node) {
        return first[node + 1] - first[node];
    }

    public boolean weighted() {
        return weight != null;
    }

    public double weightAt(int entry) {
        return weight == null ? 1 : weight[entry];
    }

    public double maxWeight() {
        return weight == null ? Math.min(1, source.length) : Vectors.maxAbs(weight);
    }

    public double meanRowSum() {
        return (weight == null ? source.length : Vectors.sum(weight, 0, weight.length)) / nodes();
    }

    public int selfLoops() {
        return (int) Workers.sum(nodes(), (from, to) -> {
            int loops = 0;
            for (int i = from; i < to; i++) {
                for (int e = first[i]; e < first[i + 1]; e++) {
                    loops += source[e] == i ? 1 : 0;
                }
            }
            return loops;
        });
    }

    /** The number of links, where an undirected one counts once. */
    public long count() {
        return directed ? source.length : ((long) source.length + selfLoops()) / 2;
    }

    /** Rows for one piece of a parallel loop, so that pieces hold similar work on sparse and dense graphs. */
    public int rowsPerPiece() {
        return (int) Math.max(16, 32_768L * nodes() / ((long) source.length + 4L * nodes()));
    }

    /** The weighted sum of {@code values[offset + j]} over the nodes j that can infect this one. */
    public double sum(int node, double[] values, int offset) {
        return sum(first[node], first[node + 1], values, offset);
    }

    /** The same over some entries. */
    public double sum(int from, int end, double[] values, int offset) {
        double sum = 0;
        if (weight == null) {
            for (int e = from; e < end; e++) {
                sum += values[offset + source[e]];
            }
        } else {
            for (int e = from; e < end; e++) {
                sum += weight[e] * values[offset + source[e]];
            }
        }
        return sum;
    }

    /** The product with the adjacency matrix. */
    public void multiply(double[] in, double[] out) {
        multiply(1, in, out);
    }

    public void multiply(double factor, double[] in, double[] out) {
        Workers.forEach(nodes(), rowsPerPiece(), (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = factor * sum(i, in, 0);
            }
        });
    }

    /** Row i then lists the nodes that i can infect. */
    public Links reversed() {
        if (!directed) {
            return this;
        }
        int[] starts = new int[first.length];
        for (int node : source) {
            starts[node + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] target = new int[source.length];
        double[] weights = weight == null ? null : new double[source.length];
        for (int i = 0; i < nodes(); i++) {
            for (int e = first[i]; e < first[i + 1]; e++) {
                int place = next[source[e]]++;
                target[place] = i;
                if (weights != null) {
                    weights[place] = weight[e];
                }
            }
        }
        return new Links(starts, target, weights, true, log == null ? null : log.reversed());
    }

    /** The same links, with node i as {@code number[i]} among so many nodes. */
    public Links renumbered(int[] number, int nodes) {
        LinkList links = new LinkList(source.length);
        for (int i = 0; i < nodes(); i++) {
            for (int e = first[i]; e < first[i + 1] && (directed || source[e] <= i); e++) {
                links.add(number[source[e]], number[i], weightAt(e), 0);
            }
        }
        return links.build(nodes, directed).with(log == null ? null : log.renumbered(number));
    }

    /** The same links, with nodes that have none added to make so many. */
    public Links padded(int nodes) {
        int[] starts = Arrays.copyOf(first, nodes + 1);
        Arrays.fill(starts, first.length, starts.length, source.length);
        return new Links(starts, source, weight, directed, log);
    }

    /** The same links with each weight multiplied by a factor of its row and its entry's node. */
    public Links reweighted(NodeFormula.Value factor) {
        double[] weights = new double[source.length];
        Workers.forEach(nodes(), rowsPerPiece(), (from, to) -> {
            for (int i = from; i < to; i++) {
                for (int e = first[i]; e < first[i + 1]; e++) {
                    weights[e] = weightAt(e) * factor.at(i, source[e]);
                }
            }
        });
        return new Links(first, source, weights, true);
    }

    /** The links with each row cut short at its entry in {@code ends}. They must have weights. */
    public Links cut(int[] ends) {
        int[] starts = new int[first.length];
        Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + ends[i - 1] - first[i - 1]);
        Links kept = new Links(starts, new int[starts[nodes()]], new double[starts[nodes()]], true);
        for (int i = 0; i < ends.length; i++) {
            System.arraycopy(source, first[i], kept.source, starts[i], kept.degree(i));
            System.arraycopy(weight, first[i], kept.weight, starts[i], kept.degree(i));
        }
        return kept;
    }

    /** Chooses among the entries of the rows. */
    @FunctionalInterface
    public interface Filter {
        boolean keeps(int node, int entry);
    }

    /** Only the links whose two ends lie in the same group. */
    public Links within(int[] group) {
        return filtered((node, e) -> group[source[e]] == group[node], directed);
    }

    public Links filtered(Filter filter, boolean mayBeDirected) {
        int[] starts = new int[first.length];
        int[] kept = new int[source.length];
        double[] weights = weight == null ? null : new double[source.length];
        int count = 0;
        for (int i = 0; i < nodes(); i++) {
            for (int e = first[i]; e < first[i + 1]; e++) {
                if (filter.keeps(i, e)) {
                    if (weights != null) {
                        weights[count] = weight[e];
                    }
                    kept[count++] = source[e];
                }
            }
            starts[i + 1] = count;
        }
        return new Links(
                starts,
                Arrays.copyOf(kept, count),
                weights == null ? null : Arrays.copyOf(weights, count),
                mayBeDirected,
                log);
    }
}
