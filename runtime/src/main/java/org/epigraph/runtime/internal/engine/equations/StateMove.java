package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.epigraph.runtime.internal.model.Transfer;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * What it does to the unknowns when a share of a compartment moves at once. Each node moves by its own chance, so the ends
 * of a pair, and a node and its neighbours, do so independently.
 */
public final class StateMove {
    private final Layout layout;
    private final int compartments;
    private final int from;
    private final int to;
    private final double[] atSites;

    /** {@code atSites} has the chance at each site. */
    public StateMove(EquationSystem system, int from, int to, double[] atSites) {
        this.layout = system.layout();
        this.compartments = system.scheme().size();
        this.from = from;
        this.to = to;
        this.atSites = atSites;
    }

    /** Changes the state in place. */
    public static void apply(EquationSystem system, Transfer transfer, double[] state) {
        SiteMap sites = system.layout().siteMap();
        boolean uniform = transfer.isUniform();
        if (!uniform && !system.layout().has(unknown -> unknown.isObserved() && unknown.over() != IndexSet.WHOLE)) {
            throw Faults.model(
                    "the share to move differs by degree, and this closure does not follow the degrees",
                    "move the same share of all");
        }
        double[] atSites = IntStream.range(0, sites.count())
                .mapToDouble(site -> uniform
                        ? transfer.atNode(0)
                        : sites.kind() == Closure.Sites.NODES
                                ? transfer.atNode(sites.node(site))
                                : transfer.atDegree(sites.classes().totalDegree(site)))
                .toArray();
        Arrays.stream(transfer.from())
                .forEach(stage -> new StateMove(system, stage, transfer.to(), atSites).apply(state));
    }

    public void apply(double[] state) {
        if (layout.has(IndexSet.NEIGHBOURHOOD)) {
            neighbours(state);
        }
        pairs(state);
        singles(state);
        int[][] helpers = IntStream.of(from, to)
                .mapToObj(c -> unknowns(
                        unknown -> !unknown.isObserved() && unknown.partner() < 0 && unknown.compartment() == c))
                .toArray(int[][]::new);
        for (int k = 0; k < helpers[0].length; k++) {
            int[] source = layout.entries(helpers[0][k]).toArray();
            shift(
                    state,
                    source,
                    layout.entries(helpers[1][k]).toArray(),
                    chances(layout.unknowns().get(helpers[0][k]).over()),
                    entry -> state[source[entry]]);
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

    /** A first compartment that holds the rest has no places. */
    private static void shift(
            double[] state, int[] source, int[] target, double[] chances, IntToDoubleFunction present) {
        Arrays.setAll(chances, k -> chances[k] * Math.max(0, present.applyAsDouble(k)));
        IntStream.range(0, source.length).forEach(k -> state[source[k]] -= chances[k]);
        IntStream.range(0, target.length).forEach(k -> state[target[k]] += chances[k]);
    }

    private void singles(double[] state) {
        int[] observed = unknowns(Variable::isObserved);
        int[] source = layout.singles(from).toArray();
        shift(
                state,
                source,
                layout.singles(to).toArray(),
                chances(layout.unknowns().get(observed[0]).over()),
                k -> source.length > 0
                        ? state[source[k]]
                        : 1
                                - Arrays.stream(observed)
                                        .mapToDouble(u -> state[layout.offset(u) + k])
                                        .sum());
    }

    /** The chance that a link's end moves, where each entry of the compartment's nodes has so many such ends. */
    private double atAnyEnd(double[] state, IntToDoubleFunction ends) {
        int[] nodes = layout.singles(from).toArray();
        double[] weights = IntStream.range(0, nodes.length)
                .mapToDouble(k -> Math.max(0, state[nodes[k]]) * ends.applyAsDouble(k))
                .toArray();
        double all = Vectors.sum(weights, 0, weights.length);
        return all > 0
                ? Math.min(
                        1,
                        Vectors.dot(
                                        weights,
                                        chances(layout.unknowns()
                                                .get(unknowns(Variable::isObserved)[0])
                                                .over()))
                                / all)
                : 0;
    }

    private void neighbours(double[] state) {
        Equations.Neighbourhoods index = layout.neighbourhoods();
        double[] chances = IntStream.range(0, compartments)
                .mapToDouble(c -> atAnyEnd(state, entry -> index.count(entry, c)))
                .toArray();
        for (int c = 0; c < compartments; c++) {
            int[] places = layout.singles(c).toArray();
            double[] after = new double[places.length];
            for (int entry = 0; entry < places.length; entry++) {
                int count = index.count(entry, from);
                for (int moved = 0, at = entry;
                        moved <= count && state[places[entry]] != 0;
                        moved++, at = index.moved(at, from, to)) {
                    after[at] += state[places[entry]]
                            * CombinatoricsUtils.binomialCoefficientDouble(count, moved)
                            * StrictMath.pow(chances[c], moved)
                            * StrictMath.pow(1 - chances[c], count - moved);
                }
            }
            IntStream.range(0, places.length).forEach(entry -> state[places[entry]] = after[entry]);
        }
    }

    private void pairs(double[] state) {
        int[] paired = unknowns(unknown -> unknown.partner() >= 0);
        if (paired.length == 0) {
            return;
        }
        IndexSet over = layout.unknowns().get(paired[0]).over();
        double[] near = over != IndexSet.WHOLE
                ? chances(over)
                : new double[] {
                    atAnyEnd(
                            state,
                            k -> layout.resolvesSites()
                                    ? layout.siteMap().classes().totalDegree(k)
                                    : 1)
                };
        IntUnaryOperator reversed = over == IndexSet.WHOLE ? entry -> entry : layout.pairs(over)::reversed;
        double[] before = state.clone();
        double[][] counts = new double[compartments][compartments];
        for (int e = 0; e < near.length; e++) {
            int back = reversed.applyAsInt(e);
            for (double[] row : counts) {
                Arrays.fill(row, 0);
            }
            // A closure may keep only one of [XY] and [YX].
            for (int u : paired) {
                Variable pair = layout.unknowns().get(u);
                counts[pair.partner()][pair.compartment()] = before[layout.offset(u) + back];
                counts[pair.compartment()][pair.partner()] = before[layout.offset(u) + e];
            }
            for (int other = 0; other < compartments; other++) {
                counts[to][other] += near[e] * counts[from][other];
                counts[from][other] *= 1 - near[e];
            }
            for (double[] row : counts) {
                row[to] += near[back] * row[from];
                row[from] *= 1 - near[back];
            }
            for (int u : paired) {
                state[layout.offset(u) + e] = counts[layout.unknowns().get(u).compartment()][
                        layout.unknowns().get(u).partner()];
            }
        }
    }
}
