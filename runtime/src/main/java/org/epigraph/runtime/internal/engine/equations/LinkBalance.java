package org.epigraph.runtime.internal.engine.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The identity that the link ends in a compartment can be counted by its nodes or by its pairs. Most pair closures keep
 * it, but a rounding error in it can decay more slowly than the compartment does, and so come to outweigh it.
 */
public final class LinkBalance {
    /** Link ends that can be counted in both ways: nodes times their degrees, or pairs. */
    private record Ends(int[] singles, double[] degrees, int[] pairs) {
        double byNodes(double[] x) {
            double sum = 0;
            for (int k = 0; k < singles.length; k++) {
                sum += degrees[k] * x[singles[k]];
            }
            return sum;
        }

        /** A pair that rounding has taken below 0 in {@code signs} counts by its size. */
        double byPairs(double[] x, double[] signs) {
            double sum = 0;
            for (int pair : pairs) {
                sum += signs[pair] < 0 ? -x[pair] : x[pair];
            }
            return sum;
        }
    }

    private static final double LEAST = 1e-290;

    private final List<Ends> all = new ArrayList<>();
    private final PairSymmetry symmetry;

    /** For the compartments, or their degree classes, whose nodes are all {@code among} some entries. */
    public LinkBalance(Layout layout, BitSet among) {
        this.symmetry = new PairSymmetry(layout, 0);
        int sites = layout.sites();
        Map<Integer, List<Integer>> pairsOf = new TreeMap<>();
        boolean byClass = layout.has(IndexSet.SITE_PAIR);
        for (int u : layout.all()) {
            Variable unknown = layout.unknowns().get(u);
            if (unknown.partner() >= 0 && unknown.over() != IndexSet.LINK) {
                IntStream.of(unknown.compartment(), byClass ? unknown.compartment() : unknown.partner())
                        .distinct()
                        .forEach(c -> pairsOf.computeIfAbsent(c, key -> new ArrayList<>())
                                .add(layout.offset(u)));
            }
        }
        pairsOf.forEach((compartment, pairs) -> {
            int[] singles = layout.singles(compartment).toArray();
            IntToDoubleFunction degree = k -> layout.resolvesSites()
                    ? layout.siteMap().classes().totalDegree(k)
                    : layout.siteMap().contacts().meanDegree(0);
            for (int group = 0; group < (byClass ? sites : 1); group++) {
                int row = group * sites;
                int[] classes = (byClass ? IntStream.of(group) : IntStream.range(0, singles.length))
                        .filter(k -> degree.applyAsDouble(k) > 0)
                        .toArray();
                if (classes.length > 0 && Arrays.stream(classes).allMatch(k -> among.get(singles[k]))) {
                    all.add(new Ends(
                            Arrays.stream(classes).map(k -> singles[k]).toArray(),
                            Arrays.stream(classes).mapToDouble(degree).toArray(),
                            pairs.stream()
                                    .flatMapToInt(at ->
                                            byClass ? IntStream.range(at + row, at + row + sites) : IntStream.of(at))
                                    .toArray()));
                }
            }
        });
    }

    /** Every pair with an end in one of the balanced compartments. */
    IntStream pairs() {
        return all.stream()
                .flatMapToInt(ends -> Arrays.stream(ends.pairs()))
                .flatMap(i -> IntStream.of(i, symmetry.mirrorOf(i)));
    }

    /** Whether it holds in a state, or in a rate of change. */
    public boolean holdsIn(double[] x) {
        double[] sizes = Arrays.stream(x).map(Math::abs).toArray();
        return all.stream()
                .allMatch(ends -> Math.abs(ends.byNodes(x) - ends.byPairs(x, sizes))
                        <= 1e-7 * (ends.byNodes(sizes) + ends.byPairs(sizes, sizes)));
    }

    /** The state with its nodes scaled to agree with its pairs. */
    public double[] restored(double[] x) {
        return restored(x, x);
    }

    /** The derivative of {@link #restored(double[])} at a state, along a direction. */
    public double[] restored(double[] state, double[] direction) {
        double[] out = symmetry.averaged(direction);
        for (Ends ends : all) {
            double byPairs = ends.byPairs(out, state);
            double byNodes = ends.byNodes(direction);
            double total = 0;
            for (int k = 0; k < ends.singles().length; k++) {
                total += ends.degrees()[k] * (Math.abs(state[ends.singles()[k]]) + LEAST);
            }
            // A class that rounding has taken below 0 must keep its sign, or its own decay would drive it further down.
            boolean signed = ends.byNodes(state) > total / 2;
            total = signed ? ends.byNodes(state) : total;
            for (int k = 0; k < ends.singles().length; k++) {
                int i = ends.singles()[k];
                double part = ((signed ? state[i] : Math.abs(state[i])) + LEAST) / total;
                // At the state itself the nodes would cancel, and leave rounding that may outweigh the pairs.
                out[i] = byPairs * part + (state == direction ? 0 : direction[i] - byNodes * part);
            }
        }
        return out;
    }
}
