package org.epigraph.language.scheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;

/** A rate as a product, by what each factor depends on. Only {@code link} needs a value for each link. */
public record RateFactors(Expr constant, Expr node, Expr source, Expr link) {
    public static RateFactors of(Expr rate) {
        Map<Set<Expr.At>, List<Expr>> byEnds = new HashMap<>();
        collect(rate, false, byEnds);
        Function<Set<Expr.At>, Expr> part = ends -> Algebra.product(byEnds.getOrDefault(ends, List.of()));
        return new RateFactors(
                part.apply(Set.of()),
                part.apply(Set.of(Expr.At.HERE)),
                part.apply(Set.of(Expr.At.OTHER)),
                part.apply(Set.of(Expr.At.values())));
    }

    private static void collect(Expr formula, boolean inverted, Map<Set<Expr.At>, List<Expr>> byEnds) {
        Set<Expr.At> ends =
                Algebra.attributes(formula).stream().map(Expr.Attribute::at).collect(Collectors.toSet());
        if (!ends.isEmpty() && formula instanceof Expr.Product product) {
            collect(Algebra.number(product.coefficient()), inverted, byEnds);
            product.parts().forEach(factor -> collect(factor, inverted, byEnds));
        } else if (!ends.isEmpty() && formula instanceof Expr.Quotient quotient) {
            collect(quotient.numerator(), inverted, byEnds);
            collect(quotient.denominator(), !inverted, byEnds);
        } else {
            byEnds.computeIfAbsent(ends, key -> new ArrayList<>())
                    .add(inverted ? Algebra.quotient(Algebra.ONE, formula) : formula);
        }
    }

    public boolean varies() {
        return !Stream.of(node, source, link).allMatch(Algebra.ONE::equals);
    }

    /** All of it that stands before a sum over neighbours. */
    public Expr atNode() {
        return Algebra.product(constant, node);
    }
}
