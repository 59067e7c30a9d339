package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.NodeFormula;

/**
 * The sets of nodes that a model's {@code where} conditions pick. Subset 0 is everyone. Formulas read one array of shares,
 * which has every compartment of each subset in turn, and then of each group if a rate asks for {@code node[I]}. All of them
 * are shares of everyone.
 */
public final class Subsets {
    private final int compartments;
    private final Contacts.Graph graph;
    private final double everyone;
    private final boolean byGroup;
    /** The nodes of a cell are in the same subsets. Null where everyone is the only subset. */
    private final int[] cellOfNode;

    private final List<int[]> subsetsOfCell = new ArrayList<>();
    /** The share of everyone in each subset. */
    private final double[] sizes;

    /** Only everyone. */
    public Subsets(int compartments) {
        this(compartments, List.of(), false, null);
    }

    /** Throws if no node meets a condition. */
    public Subsets(int compartments, List<NodeFormula> conditions, boolean byGroup, NodeValues people) {
        this.compartments = compartments;
        this.graph = people == null ? null : people.graph();
        this.everyone = graph == null ? 1 : graph.size();
        this.byGroup = byGroup;
        this.sizes = new double[1 + conditions.size()];
        this.cellOfNode = conditions.isEmpty() ? null : new int[people.size()];
        sizes[0] = 1;
        subsetsOfCell.add(new int[0]);
        for (int subset = 1; subset < sizes.length; subset++) {
            split(subset, people.table(conditions.get(subset - 1)));
        }
    }

    /** Gives the members of a subset cells of their own. */
    private void split(int subset, double[] meets) {
        int[] refined = new int[subsetsOfCell.size()];
        for (int node = 0; node < meets.length; node++) {
            if (meets[node] != 0) {
                int cell = cellOfNode[node];
                if (refined[cell] == 0) {
                    refined[cell] = subsetsOfCell.size();
                    subsetsOfCell.add(IntStream.concat(Arrays.stream(subsetsOfCell.get(cell)), IntStream.of(subset))
                            .toArray());
                }
                cellOfNode[node] = refined[cell];
                sizes[subset] += graph.size(node);
            }
        }
        if (sizes[subset] == 0) {
            throw Faults.model(
                    "no node meets the condition after `where`",
                    "check its bounds and its spelling against the table of the nodes");
        }
        sizes[subset] /= everyone;
    }

    /** Their number, with everyone among them. */
    public int count() {
        return sizes.length;
    }

    /** The length of the array of shares. */
    public int width() {
        return compartments * (count() + (byGroup ? graph.nodes().size() : 0));
    }

    public int index(int compartment, int subset) {
        return subset * compartments + compartment;
    }

    /** The subset that stands for one group. */
    public int ofGroup(int node) {
        return count() + node;
    }

    /** The share of everyone in a subset. */
    public double size(int subset) {
        return subset < count() ? sizes[subset] : graph.size(subset - count()) / everyone;
    }

    /** The subsets other than everyone that hold a node. The array must not be changed. */
    public int[] holding(int node) {
        return subsetsOfCell.get(cellOf(node));
    }

    public boolean holds(int subset, int node) {
        return subset == 0
                || (subset < count() ? Arrays.binarySearch(holding(node), subset) >= 0 : subset == ofGroup(node));
    }

    public int cellOf(int node) {
        return cellOfNode == null ? 0 : cellOfNode[node];
    }

    /** For each subset but everyone, and then each group, the sum of a value over its people, as a part of all people. */
    public double[] sums(IntToDoubleFunction ofNode) {
        double[] sums = new double[width() / compartments];
        for (int node = 0; sums.length > 1 && node < graph.nodes().size(); node++) {
            double part = ofNode.applyAsDouble(node) * graph.size(node) / everyone;
            for (int subset : holding(node)) {
                sums[subset] += part;
            }
            if (byGroup) {
                sums[ofGroup(node)] = part;
            }
        }
        return sums;
    }

    /** The array of shares, from those of everyone and those within each node. It is linear in both. */
    public double[] shares(double[] ofEveryone, Hazards.Presence presence) {
        double[] shares = Arrays.copyOf(ofEveryone, width());
        for (int c = 0; c < compartments && shares.length > compartments; c++) {
            int compartment = c;
            double[] sums = sums(node -> presence.of(node, compartment));
            for (int subset = 1; subset < sums.length; subset++) {
                shares[index(c, subset)] = sums[subset];
            }
        }
        return shares;
    }

    /** The array of shares in which the first compartment of each subset holds the rest. */
    public double[] completed(Scheme scheme, IntToDoubleFunction share) {
        double[] shares = Arrays.copyOf(Shares.completed(scheme, share), width());
        for (int subset = 1; subset < shares.length / compartments; subset++) {
            double rest = size(subset);
            for (int c = 1; c < compartments; c++) {
                shares[index(c, subset)] = Shares.clamped(share.applyAsDouble(index(c, subset)));
                rest -= shares[index(c, subset)];
            }
            shares[index(0, subset)] = Shares.clamped(rest);
        }
        return shares;
    }
}
