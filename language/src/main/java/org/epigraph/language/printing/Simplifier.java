package org.epigraph.language.printing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.algebra.Quantity.Trait;

/** Rewrites a formula as a person would: helper quantities written out, common factors drawn together. */
final class Simplifier {
    private Simplifier() {}

    static Expr of(Expr formula) {
        return grouped(expanded(formula));
    }

    static Expr expanded(Expr formula) {
        return Algebra.substituted(formula, leaf -> {
            if (!(leaf instanceof Expr.Ref ref)) {
                return leaf;
            }
            if (ref.quantity().has(Trait.WRITTEN_OUT) || ref.quantity().has(Trait.CLIPPED)) {
                Expr definition = ref.quantity().definition();
                Expr inner = expanded(
                        ref.quantity().has(Trait.CLIPPED) ? definition.parts().get(0) : definition);
                return ref.at() == Expr.At.HERE ? inner : Algebra.fromTheOtherEnd(inner);
            }
            return ref.quantity().has(Trait.COMPLEMENT) ? Algebra.complement(leaf) : leaf;
        });
    }

    /** Terms that differ only in their parameters become one, as in (gamma + delta) I. */
    private static Expr grouped(Expr formula) {
        if (!(formula instanceof Expr.Sum sum) || Algebra.isFixed(formula)) {
            return ordered(formula);
        }
        Map<Expr, List<Expr>> rates = new LinkedHashMap<>();
        for (Expr term : sum.parts()) {
            Map<Boolean, List<Expr>> fixed =
                    Algebra.factors(term).stream().collect(Collectors.partitioningBy(Algebra::isFixed));
            rates.computeIfAbsent(Algebra.product(fixed.get(false)), key -> new ArrayList<>())
                    .add(Algebra.product(Algebra.number(Algebra.coefficient(term)), Algebra.product(fixed.get(true))));
        }
        List<Expr> terms = new ArrayList<>();
        rates.forEach((variable, parts) -> {
            boolean losses = parts.stream().allMatch(part -> Algebra.coefficient(part) < 0);
            Expr total = losses ? Algebra.negated(Algebra.sum(parts)) : Algebra.sum(parts);
            Expr rate = parts.size() > 1 ? shortest(total) : total;
            terms.add(ordered(Algebra.product(Algebra.number(losses ? -1 : 1), rate, variable)));
        });
        return Algebra.sum(terms);
    }

    /** Multiplies out where that cancels, so that p r + (1 - p) r becomes r. */
    private static Expr shortest(Expr rate) {
        Expr spread = multipliedOut(rate);
        return Algebra.walk(spread).count() < Algebra.walk(rate).count() ? spread : rate;
    }

    private static Expr multipliedOut(Expr formula) {
        if (formula instanceof Expr.Sum) {
            return Algebra.sum(
                    formula.parts().stream().map(Simplifier::multipliedOut).toList());
        }
        List<Expr> terms = List.of(Algebra.number(Algebra.coefficient(formula)));
        for (Expr factor : Algebra.factors(formula)) {
            List<Expr> choices =
                    factor instanceof Expr.Sum && terms.size() * factor.parts().size() <= 16
                            ? factor.parts()
                            : List.of(factor);
            terms = terms.stream()
                    .flatMap(term -> choices.stream().map(choice -> Algebra.product(term, choice)))
                    .toList();
        }
        return Algebra.sum(terms);
    }

    /** Rates first, then facts about the network, then the unknowns. */
    private static Expr ordered(Expr term) {
        if (term instanceof Expr.Sum && Algebra.coefficient(term.parts().get(0)) < 0) {
            return new Expr.Sum(term.parts().stream()
                    .sorted(Comparator.comparing(part -> Algebra.coefficient(part) < 0))
                    .toList());
        }
        if (!(term instanceof Expr.Product product)) {
            return term;
        }
        Comparator<Expr> order = Comparator.comparingInt(factor -> Algebra.isFixed(factor)
                ? 0
                : factor instanceof Expr.Given || !Algebra.attributes(factor).isEmpty() ? 1 : 2);
        Map<Expr, Integer> powers = new LinkedHashMap<>();
        product.parts().stream()
                .map(Simplifier::ordered)
                .sorted(order)
                .forEach(factor -> powers.merge(factor, 1, Integer::sum));
        return new Expr.Product(
                product.coefficient(),
                powers.entrySet().stream()
                        .map(power -> Algebra.call(MathFunction.POW, power.getKey(), Algebra.number(power.getValue())))
                        .toList());
    }
}
