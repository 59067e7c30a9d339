package org.epigraph.runtime.internal.engine.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Faults;

/**
 * Every way to put the nodes in the compartments, numbered with one digit for each node. A number splits into a low and
 * a high half, so that any sum over nodes is the sum of two entries of small tables.
 */
public final class Configurations {
    public static final int MAX_CONTINUOUS = 5_000_000;

    /** A step can lead from any configuration to any other, so its cost grows as the square of this. */
    public static final int MAX_DISCRETE = 60_000;

    final int nodes;
    final int compartments;
    final int lowNodes;
    final int lows;
    final int highs;
    private final int[] powers;

    /** Shares and flows are kept for each group of nodes that no result tells apart, as shares of all nodes. */
    final int groups;

    private final int[] groupOfNode;

    Configurations(int nodes, int compartments, boolean discrete, IntFunction<Object> kindOfNode) {
        excess(nodes, compartments, discrete).ifPresent(reason -> {
            throw Faults.limit(reason, "use `closure stochastic`, which samples the same process");
        });
        List<Object> kinds =
                IntStream.range(0, nodes).mapToObj(kindOfNode).distinct().toList();
        this.groups = kinds.size();
        this.groupOfNode = IntStream.range(0, nodes)
                .map(node -> kinds.indexOf(kindOfNode.apply(node)))
                .toArray();
        this.nodes = nodes;
        this.compartments = compartments;
        this.powers = IntStream.iterate(1, power -> power * compartments)
                .limit(nodes + 1L)
                .toArray();
        this.lowNodes = (nodes + 1) / 2;
        this.lows = powers[lowNodes];
        this.highs = powers[nodes - lowNodes];
    }

    /** Why there are too many, if there are. */
    public static Optional<String> excess(int nodes, int compartments, boolean discrete) {
        int most = discrete ? MAX_DISCRETE : MAX_CONTINUOUS;
        return Math.pow(compartments, nodes) <= most
                ? Optional.empty()
                : Optional.of(nodes + " nodes in " + compartments + " compartments have " + compartments + "^" + nodes
                        + " states, and the limit " + (discrete ? "in discrete time " : "") + "is " + most);
    }

    int count() {
        return powers[nodes];
    }

    int power(int node) {
        return powers[node];
    }

    int digit(int configuration, int node) {
        return configuration / powers[node] % compartments;
    }

    /** For each low half, and then for each high half, the sum over its nodes of {@code term(node, compartment)}. */
    double[][] halves(ToDoubleBiFunction<Integer, Integer> term) {
        return new double[][] {
            IntStream.range(0, lows)
                    .mapToDouble(low -> sum(low, 0, lowNodes, term))
                    .toArray(),
            IntStream.range(0, highs)
                    .mapToDouble(high -> sum(high * lows, lowNodes, nodes, term))
                    .toArray()
        };
    }

    private double sum(int configuration, int from, int to, ToDoubleBiFunction<Integer, Integer> term) {
        return IntStream.range(from, to)
                .mapToDouble(node -> term.applyAsDouble(node, digit(configuration, node)))
                .sum();
    }

    /** The distribution in which nodes are independent, with {@code chances[compartment][node]}. */
    double[] product(double[][] chances) {
        double[] distribution = new double[count()];
        distribution[0] = 1;
        for (int node = 0; node < nodes; node++) {
            for (int c = compartments - 1; c >= 0; c--) {
                for (int s = 0; s < powers[node]; s++) {
                    distribution[c * powers[node] + s] = distribution[s] * chances[c][node];
                }
            }
        }
        return distribution;
    }

    /** For each node, its chance of being in each compartment. */
    double[][] marginals(double[] distribution) {
        double[] low = new double[lows];
        double[] high = new double[highs];
        for (int h = 0; h < highs; h++) {
            double sum = 0;
            for (int l = 0; l < lows; l++) {
                low[l] += distribution[h * lows + l];
                sum += distribution[h * lows + l];
            }
            high[h] = sum;
        }
        double[][] chances = new double[nodes][compartments];
        for (int node = 0; node < nodes; node++) {
            double[] half = node < lowNodes ? low : high;
            for (int k = 0; k < half.length; k++) {
                chances[node][digit(k, node < lowNodes ? node : node - lowNodes)] += half[k];
            }
        }
        return chances;
    }

    double[] shares(double[] distribution) {
        double[] shares = new double[groups * compartments];
        double[][] marginals = marginals(distribution);
        for (int node = 0; node < nodes; node++) {
            for (int c = 0; c < compartments; c++) {
                shares[groupOfNode[node] * compartments + c] += marginals[node][c] / nodes;
            }
        }
        return shares;
    }

    int groupOf(int node) {
        return groupOfNode[node];
    }

    /** The sum over the groups whose nodes are these. */
    double[] part(double[] byGroup, IntPredicate ofNodes) {
        int width = byGroup.length / groups;
        double[] sums = new double[width];
        IntStream.range(0, nodes)
                .filter(ofNodes)
                .map(this::groupOf)
                .distinct()
                .forEach(group -> Arrays.setAll(sums, k -> sums[k] + byGroup[group * width + k]));
        return sums;
    }

    /** Each node in one compartment moves to another by its own chance. */
    void move(double[] distribution, int from, int to, IntToDoubleFunction chance) {
        for (int node = 0; node < nodes; node++) {
            double part = chance.applyAsDouble(node);
            for (int s = 0; s < count(); s++) {
                if (digit(s, node) == from) {
                    distribution[s + (to - from) * powers[node]] += part * distribution[s];
                    distribution[s] *= 1 - part;
                }
            }
        }
    }
}
