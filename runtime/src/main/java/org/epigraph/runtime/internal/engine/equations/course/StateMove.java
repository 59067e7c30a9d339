package org.epigraph.runtime.internal.engine.equations.course;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.Layout;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/** What a {@code move} does to the unknowns. Each node moves by its own chance, so the ends of a pair do so independently. */
final class StateMove {
    private final Layout layout;
    private final Transfer transfer;
    private final double[] state;
    private final double[] atSites;

    private StateMove(Layout layout, Transfer transfer, double[] state) {
        this.layout = layout;
        this.transfer = transfer;
        this.state = state;
        SiteMap sites = layout.siteMap();
        this.atSites = IntStream.range(0, sites.count())
                .mapToDouble(site -> transfer.isUniform()
                        ? transfer.atNode(0)
                        : sites.kind() == Closure.Sites.NODES
                                ? transfer.atNode(sites.node(site))
                                : transfer.atDegree(sites.classes().totalDegree(site)))
                .toArray();
    }

    /** Changes the state in place. */
    static void apply(Layout layout, Transfer transfer, double[] state) {
        if (!transfer.isUniform() && !layout.resolvesSites()) {
            throw Faults.model(
                    "the share to move differs by degree, and this closure does not follow the degrees",
                    "move the same share of all");
        }
        StateMove move = new StateMove(layout, transfer, state);
        for (int from : transfer.from()) {
            move.pairs(from);
            move.singles(from);
        }
    }

    private int[] unknowns(Predicate<Variable> which) {
        return Arrays.stream(layout.all())
                .filter(u -> which.test(layout.unknowns().get(u)))
                .toArray();
    }

    private double[] chances(IndexSet over) {
        return layout.tabulate(over, (site, entry) -> atSites[site]);
    }

    private void singles(int from) {
        int[] observed = unknowns(Variable::isObserved);
        double[] moved = chances(layout.unknowns().get(observed[0]).over());
        int[] source = layout.singles(from).toArray();
        int[] target = layout.singles(transfer.to()).toArray();
        for (int k = 0; k < moved.length; k++) {
            double present = source.length > 0 ? state[source[k]] : 1;
            for (int u = 0; source.length == 0 && u < observed.length; u++) {
                present -= state[layout.offset(observed[u]) + k];
            }
            moved[k] *= Math.max(0, present);
        }
        IntStream.range(0, source.length).forEach(k -> state[source[k]] -= moved[k]);
        IntStream.range(0, target.length).forEach(k -> state[target[k]] += moved[k]);
    }

    /** The chance that a link's end in this compartment moves, where links do not know the degrees of their ends. */
    private double atAnyEnd(int from) {
        if (transfer.isUniform()) {
            return atSites[0];
        }
        double[] ends = layout.tabulate(
                IndexSet.SITE,
                (site, entry) -> Math.max(0, layout.siteShare(state, from, site))
                        * layout.weight(site)
                        * layout.siteMap().classes().totalDegree(site));
        double all = Vectors.sum(ends, 0, ends.length);
        return all > 0 ? Vectors.dot(ends, atSites) / all : 0;
    }

    private void pairs(int from) {
        int[] paired = unknowns(unknown -> unknown.partner() >= 0);
        if (paired.length == 0) {
            return;
        }
        IndexSet over = layout.unknowns().get(paired[0]).over();
        double[] near = over == IndexSet.WHOLE ? new double[] {atAnyEnd(from)} : chances(over);
        IntUnaryOperator reversed = over == IndexSet.WHOLE ? entry -> entry : layout.pairs(over)::reversed;
        int size = 1
                + Arrays.stream(paired)
                        .map(u -> layout.unknowns().get(u).partner())
                        .max()
                        .orElseThrow();
        double[] before = state.clone();
        double[][] counts = new double[size][size];
        for (int e = 0; e < near.length; e++) {
            int back = reversed.applyAsInt(e);
            // A closure may keep only one of [XY] and [YX].
            for (int u : paired) {
                Variable pair = layout.unknowns().get(u);
                counts[pair.partner()][pair.compartment()] = before[layout.offset(u) + back];
                counts[pair.compartment()][pair.partner()] = before[layout.offset(u) + e];
            }
            for (int other = 0; other < size; other++) {
                counts[transfer.to()][other] += near[e] * counts[from][other];
                counts[from][other] *= 1 - near[e];
            }
            for (double[] row : counts) {
                row[transfer.to()] += near[back] * row[from];
                row[from] *= 1 - near[back];
            }
            for (int u : paired) {
                state[layout.offset(u) + e] = counts[layout.unknowns().get(u).compartment()][
                        layout.unknowns().get(u).partner()];
            }
        }
    }
}
