package org.epigraph.runtime.internal.model;

import java.util.Arrays;
import java.util.List;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Shares;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/**
 * A {@code move} with its shares worked out and checked. It takes from every stage, and gives to the first.
 *
 * @param nodes what {@code shares} goes by: the nodes, or one for each degree; null if there is one share for all
 */
public record Transfer(int[] from, int to, double[] shares, NodeValues nodes) {
    public static Transfer of(Event.Move move, ModelInstance instance) {
        return of(move, instance.scheme(), move.byNode() == null ? null : instance.seenNodes());
    }

    public static Transfer of(Event.Move move, Scheme scheme, NodeValues nodes) {
        double[] shares = nodes == null
                ? new double[] {move.share()}
                : nodes.table(move.byNode().formula());
        for (int i = 0; i < shares.length; i++) {
            if (!(shares[i] >= -1e-12 && shares[i] <= 1 + 1e-12)) {
                throw Faults.model(
                        (nodes == null ? "" : "for " + nodes.describe(i) + ", ") + "the share to move is "
                                + Numbers.text(shares[i]),
                        "a share lies between 0 and 1");
            }
            shares[i] = Shares.clamped(shares[i]);
        }
        return new Transfer(Stages.of(scheme.compartments(), move.from()), move.to(), shares, nodes);
    }

    /** The largest share that the move takes at these values; NaN if it cannot be made at them. */
    static double largest(Event.Move move, ModelInstance instance) {
        try {
            return Vectors.maxAbs(of(move, instance).shares());
        } catch (EpigraphException outOfRange) {
            return Double.NaN;
        }
    }

    public boolean isUniform() {
        return Arrays.stream(shares).allMatch(share -> share == shares[0]);
    }

    /** Whether it infects those who never were. */
    public boolean infectsAnew(ModelInstance instance) {
        return instance.scheme().isInfected(to)
                && !BurnOut.after(instance.reachability().everActive()).contains(from[0]);
    }

    public double atNode(int node) {
        return shares[nodes == null ? 0 : node];
    }

    public double atDegree(int degree) {
        return nodes == null ? shares[0] : shares[nodes.withDegree(degree)];
    }

    /** The move as spontaneous transitions, for questions about what can happen in a scheme. */
    public List<Transition> transitions() {
        return Arrays.stream(from)
                .mapToObj(stage -> Transition.spontaneous(stage, to, Vectors.maxAbs(shares)))
                .toList();
    }
}
