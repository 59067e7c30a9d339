package org.epigraph.language.closures.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.closures.Clamps;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The unknowns of {@link PairBased}: each node's chances, and those of the pairs that these depend on. SIR needs only
 * [S S] and [S I]. Of [X Y] and [Y X] one is kept, since each link has an entry for both its directions.
 */
final class LinkUnknowns {
    private final Situation situation;
    private final CheckedScheme scheme;
    private final List<Transition> transitions;
    private final List<Quantity> singles;
    private final SortedMap<List<Integer>, Quantity> pairs = new TreeMap<>(
            Comparator.<List<Integer>, Integer>comparing(ends -> ends.get(0)).thenComparing(ends -> ends.get(1)));
    private final Map<List<Integer>, Expr> conditionals = new HashMap<>();

    LinkUnknowns(Situation situation) {
        this.situation = situation;
        this.scheme = situation.scheme();
        this.transitions = Lists.join(scheme.structure().transitions(), situation.moved());
        this.singles = scheme.compartments().stream()
                .map(name -> Quantity.unknown(Symbols.count(List.of(name), 1), IndexSet.SITE))
                .toList();
        for (Move contact : scheme.contacts()) {
            keep(contact.from(), contact.by());
            if (isCountedByPairs(contact.from())) {
                IntStream.range(0, scheme.size()).forEach(far -> keep(contact.from(), far));
            }
        }
    }

    /**
     * Whether conditional chances divide by the sum of a node's pairs instead of its own chance. The two are equal but
     * for rounding. Where contacts drain a compartment that is decaying, that rounding error would decay more slowly
     * and be mistaken for the growth rate.
     */
    private boolean isCountedByPairs(int near) {
        return near > 0
                && scheme.contacts().stream()
                        .anyMatch(move -> move.from() == near
                                && (scheme.structure().isInfected(near)
                                        || !scheme.structure().isInfected(move.by())));
    }

    /** Makes a pair an unknown, along with every pair that can turn into it. */
    private void keep(int a, int b) {
        List<Integer> ends = List.of(Math.min(a, b), Math.max(a, b));
        if (!pairs.containsKey(ends)) {
            pairs.put(
                    ends,
                    Quantity.unknown(Symbols.count(ends.stream().map(this::name).toList(), 2), IndexSet.LINK));
            for (Transition move : transitions) {
                if (move.to() == a || move.to() == b) {
                    keep(move.from(), move.to() == a ? b : a);
                }
            }
        }
    }

    String name(int compartment) {
        return scheme.compartments().get(compartment);
    }

    Expr single(int compartment) {
        return singles.get(compartment).here();
    }

    Expr pair(int near, int far) {
        return near <= far
                ? pairs.get(List.of(near, far)).here()
                : pairs.get(List.of(far, near)).other();
    }

    /**
     * The chance that the far end is in one compartment, given the near end's. It is clamped to [0, 1], since the
     * counts of an emptied compartment are only rounding error.
     */
    Expr conditional(int near, int far) {
        return conditionals.computeIfAbsent(
                List.of(near, far),
                key -> Clamps.atMost(
                        Clamps.atLeast(
                                Algebra.quotient(
                                        pair(near, far),
                                        isCountedByPairs(near)
                                                ? Algebra.sum(IntStream.range(0, scheme.size())
                                                        .mapToObj(any -> pair(near, any))
                                                        .toList())
                                                : single(near)),
                                Algebra.ZERO,
                                IndexSet.LINK),
                        1,
                        IndexSet.LINK));
    }

    /** A contact transition's rate times the link's weight, in each layer that it acts on. */
    List<Expr> alongLink(Move move) {
        return situation.layersOf(move).stream()
                .map(layer ->
                        Algebra.product(move.rate(), new Expr.Given(Expr.Given.Fact.LINK_WEIGHT, layer, Expr.At.HERE)))
                .toList();
    }

    /** Sets a contact transition's symbols apart from those of the others. */
    String label(Move move) {
        return scheme.contacts().size() > 1 ? Integer.toString(scheme.contacts().indexOf(move) + 1) : "";
    }

    Derived equations(IntFunction<Expr> ofSingle, BiFunction<Integer, Integer, Expr> ofPair, List<Expr> flows) {
        List<Derived.Equation> equations = new ArrayList<>();
        for (int c = 0; c < scheme.size(); c++) {
            equations.add(new Derived.Equation(
                    singles.get(c),
                    Variable.of(IndexSet.SITE, c).observed().conserved(0, 1),
                    Facts.seeded(IndexSet.SITE, c),
                    ofSingle.apply(c)));
        }
        int[] group = scheme.structure().groups();
        pairs.forEach((ends, quantity) -> {
            int a = ends.get(0);
            int b = ends.get(1);
            boolean conserved = IntStream.range(0, group.length)
                    .filter(x -> group[x] == group[a])
                    .allMatch(x -> IntStream.range(0, group.length)
                            .filter(y -> group[y] == group[b])
                            .allMatch(y -> pairs.containsKey(List.of(Math.min(x, y), Math.max(x, y)))));
            Variable plain = Variable.of(IndexSet.LINK, a, b);
            equations.add(new Derived.Equation(
                    quantity,
                    conserved ? plain.conserved(1, a == b ? 1 : 2) : plain,
                    Algebra.product(
                            Facts.seeded(IndexSet.SITE, a), new Expr.Seeded(IndexSet.SITE, b, -1, Expr.At.OTHER)),
                    ofPair.apply(a, b)));
        });
        return new Derived.Equations(
                Closure.Sites.NODES, situation.clock().discrete(), Set.of(Property.CLOSED_TRIPLES), equations, flows);
    }
}
