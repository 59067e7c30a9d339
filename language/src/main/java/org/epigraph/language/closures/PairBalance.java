package org.epigraph.language.closures;

import static org.epigraph.language.algebra.Algebra.minus;
import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.equations.Derived.Equation;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The bookkeeping of singles and pairs. Pairs are ordered, so [AA] counts a link twice. A transition X to Y moves [XB]
 * to [YB] by itself, through the link if B causes it, or through a third node; and the same at the other end.
 */
public final class PairBalance {
    /** The flow of pairs through a contact with a third node. */
    @FunctionalInterface
    public interface Outside {
        /**
         * The net flow at one end.
         *
         * @param moved sums, with their signs, a value for each partner B of the pairs [XB] that move
         */
        Expr flow(Move move, Expr.At end, Function<IntFunction<Expr>, Expr> moved);
    }

    private final CheckedScheme scheme;
    private final IndexSet singleDomain;
    private final boolean byClass;
    private final List<Quantity> singles;
    private final Map<List<Integer>, Quantity> pairs = new LinkedHashMap<>();
    private final Map<Quantity, Expr> clipped = new HashMap<>();

    public PairBalance(CheckedScheme scheme, IndexSet singleDomain, IndexSet pairDomain) {
        this.scheme = scheme;
        this.singleDomain = singleDomain;
        this.byClass = pairDomain == IndexSet.SITE_PAIR;
        this.singles = IntStream.range(0, scheme.size())
                .mapToObj(c -> Quantity.unknown(symbol(singleDomain == IndexSet.WHOLE ? 0 : 1, c), singleDomain))
                .toList();
        for (int a = 0; a < scheme.size(); a++) {
            for (int b = byClass ? 0 : a; b < scheme.size(); b++) {
                pairs.put(List.of(a, b), Quantity.unknown(symbol(byClass ? 2 : 0, a, b), pairDomain));
            }
        }
    }

    public Symbol symbol(int indices, int... members) {
        return Symbols.count(Arrays.stream(members).mapToObj(this::name).toList(), indices);
    }

    public String name(int compartment) {
        return scheme.compartments().get(compartment);
    }

    public Expr single(int compartment) {
        return singles.get(compartment).here();
    }

    public Expr pair(int first, int second) {
        return pairs.get(byClass || first <= second ? List.of(first, second) : List.of(second, first))
                .here();
    }

    /**
     * Clamps a count at 0, for use in a quotient. The counts of an emptied compartment are rounding errors of either
     * sign, and a negative ratio of two would act as a source and blow up.
     */
    public Expr clipped(Expr count) {
        Quantity quantity = ((Expr.Ref) count).quantity();
        return clipped.computeIfAbsent(quantity, key -> Clamps.atLeast(count, Algebra.ZERO, quantity.domain()));
    }

    /** {@code exposed} gives the links through which a contact transition acts on the singles that it leaves. */
    public Derived equations(Function<Move, Expr> exposed, Outside outside, Property... special) {
        List<Expr> flows = scheme.moves().stream()
                .map(move -> product(move.rate(), move.spontaneous() ? single(move.from()) : exposed.apply(move)))
                .toList();
        List<Equation> equations = new ArrayList<>();
        for (int c = 0; c < scheme.size(); c++) {
            equations.add(new Equation(
                    singles.get(c),
                    Variable.of(singleDomain, c).weighted().observed().conserved(0, 1),
                    product(Facts.seeded(singleDomain, c), singleDomain == IndexSet.WHOLE ? Algebra.ONE : Facts.WEIGHT),
                    ShareBalance.net(scheme, c, flows::get)));
        }
        pairs.forEach((ends, quantity) -> equations.add(new Equation(
                quantity,
                Variable.of(quantity.domain(), ends.get(0), ends.get(1))
                        .weighted()
                        .conserved(1, byClass || ends.get(0).equals(ends.get(1)) ? 1 : 2),
                new Expr.Seeded(quantity.domain(), ends.get(0), ends.get(1), Expr.At.HERE),
                sum(scheme.moves().stream()
                        .filter(move -> ends.contains(move.from()) || ends.contains(move.to()))
                        .map(move -> change(move, ends.get(0), ends.get(1), outside))
                        .toList()))));
        return new Derived.Equations(
                Closure.Sites.DEGREES,
                false,
                Set.copyOf(Lists.join(List.of(Property.CLOSED_TRIPLES, Property.ONE_LAYER), List.of(special))),
                equations,
                singleDomain == IndexSet.WHOLE
                        ? flows
                        : flows.stream()
                                .map(flow -> Facts.total(Symbols.unprinted("totalFlow"), flow))
                                .toList());
    }

    private Expr change(Move move, int a, int b, Outside outside) {
        Function<IntFunction<Expr>, Expr> near = value -> signed(move, a, () -> value.apply(b));
        Function<IntFunction<Expr>, Expr> far = value -> signed(move, b, () -> value.apply(a));
        IntFunction<Expr> nearPair = partner -> pair(move.from(), partner);
        IntFunction<Expr> farPair = partner -> pair(partner, move.from());
        if (move.spontaneous()) {
            return scaled(move, sum(near.apply(nearPair), far.apply(farPair)));
        }
        Expr direct = sum(
                b == move.by() ? near.apply(nearPair) : Algebra.ZERO,
                a == move.by() ? far.apply(farPair) : Algebra.ZERO);
        Expr third = byClass
                ? sum(
                        scaled(move, outside.flow(move, Expr.At.HERE, near)),
                        scaled(move, outside.flow(move, Expr.At.OTHER, far)))
                : scaled(move, outside.flow(move, Expr.At.HERE, value -> sum(near.apply(value), far.apply(value))));
        return sum(third, scaled(move, direct));
    }

    private static Expr signed(Move move, int end, Supplier<Expr> value) {
        return end == move.to() ? value.get() : end == move.from() ? minus(Algebra.ZERO, value.get()) : Algebra.ZERO;
    }

    private static Expr scaled(Move move, Expr pairs) {
        return product(move.rate(), pairs);
    }
}
