package org.epigraph.language.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;

/** A rate as a product, by the ends that each factor depends on. Only {@code link} needs a value for each link. */
public record RateFactors(Expr constant, Expr node, Expr source, Expr link) {
    public static RateFactors of(Expr rate) {
        Map<Set<Expr.At>, List<Expr>> byEnds = factors(
                rate,
                part -> Stream.concat(
                                Algebra.attributes(part).stream().map(Expr.Attribute::at),
                                Algebra.hasOwnShare(part) ? Stream.of(Expr.At.HERE) : Stream.empty())
                        .collect(Collectors.toSet()),
                Set.of());
        Function<Set<Expr.At>, Expr> part = ends -> Algebra.product(byEnds.getOrDefault(ends, List.of()));
        return new RateFactors(
                part.apply(Set.of()),
                part.apply(Set.of(Expr.At.HERE)),
                part.apply(Set.of(Expr.At.OTHER)),
                part.apply(Set.of(Expr.At.values())));
    }

    /** The product of the factors that change during a run, or else of those that do not. */
    static Expr part(Expr rate, boolean changing) {
        return Algebra.product(factors(rate, part -> Algebra.changingTerm(part).isPresent(), false)
                .getOrDefault(changing, List.of()));
    }

    /** A factor of the kind {@code plain} is kept whole. */
    private static <K> Map<K, List<Expr>> factors(Expr rate, Function<Expr, K> kindOf, K plain) {
        Map<K, List<Expr>> byKind = new HashMap<>();
        collect(
                rate,
                false,
                part -> !kindOf.apply(part).equals(plain),
                (part, factor) -> byKind.computeIfAbsent(kindOf.apply(part), key -> new ArrayList<>())
                        .add(factor));
        return byKind;
    }

    private static void collect(Expr formula, boolean inverted, Predicate<Expr> splits, BiConsumer<Expr, Expr> found) {
        if (formula instanceof Expr.Product product && splits.test(formula)) {
            collect(Algebra.number(product.coefficient()), inverted, splits, found);
            product.parts().forEach(factor -> collect(factor, inverted, splits, found));
        } else if (formula instanceof Expr.Quotient quotient && splits.test(formula)) {
            collect(quotient.numerator(), inverted, splits, found);
            collect(quotient.denominator(), !inverted, splits, found);
        } else {
            found.accept(formula, inverted ? Algebra.quotient(Algebra.ONE, formula) : formula);
        }
    }

    public boolean varies() {
        return !Stream.of(node, source, link).allMatch(Algebra.ONE::equals);
    }

    /** The factors that stand outside a sum over neighbours. */
    public Expr atNode() {
        return Algebra.product(constant, node);
    }
}
