package org.epigraph.language.algebra;

import static org.epigraph.language.algebra.Algebra.call;
import static org.epigraph.language.algebra.Algebra.minus;
import static org.epigraph.language.algebra.Algebra.negated;
import static org.epigraph.language.algebra.Algebra.number;
import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.quotient;
import static org.epigraph.language.algebra.Algebra.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.algebra.Expr.Neighbours;
import org.epigraph.language.algebra.Expr.Neighbours.Gather;
import org.epigraph.runtime.spi.Unknown.Domain;

/**
 * Exact differentiation along a direction in the unknowns. Each defined quantity gets one derivative of its own, so
 * the result is no larger than a small multiple of the original. Applying it twice gives the second derivative.
 */
public final class Derivative {
    private final String array;
    private final String prefix;
    private final Derivative elsewhere;
    private final Map<Quantity, Optional<Quantity>> slopes = new HashMap<>();

    /** Along the direction in the named array. */
    public Derivative(String array, String prefix) {
        this(array, prefix, null);
    }

    /** Along one direction within a site, and as {@code elsewhere} does for all that comes from outside it. */
    public Derivative(String array, String prefix, Derivative elsewhere) {
        this.array = array;
        this.prefix = prefix;
        this.elsewhere = elsewhere == null ? this : elsewhere;
    }

    /** The derivative of a formula that stands in an equation of this domain. */
    public Expr of(Expr formula, Domain domain) {
        if (formula instanceof Expr.Ref ref) {
            boolean own = ref.quantity().domain() == domain && !ref.quantity().couples();
            return (own ? this : elsewhere)
                    .slope(ref.quantity())
                    .<Expr>map(slope -> new Expr.Ref(slope, ref.at()))
                    .orElse(Algebra.ZERO);
        }
        if (formula instanceof Neighbours neighbours) {
            return slope(neighbours.gathered().get(0))
                    .map(slope -> gathered(neighbours, slope))
                    .orElse(Algebra.ZERO);
        }
        List<Expr> parts = formula.parts();
        List<Expr> slopesOfParts = parts.stream().map(part -> of(part, domain)).toList();
        if (slopesOfParts.stream().allMatch(Algebra.ZERO::equals)) {
            return Algebra.ZERO;
        }
        if (formula instanceof Expr.Sum) {
            return sum(slopesOfParts);
        }
        if (formula instanceof Expr.Product product) {
            return productRule(product, slopesOfParts);
        }
        if (formula instanceof Expr.Quotient) {
            return quotient(minus(slopesOfParts.get(0), product(formula, slopesOfParts.get(1))), parts.get(1));
        }
        if (formula instanceof Expr.Total) {
            return new Expr.Total(slopesOfParts.get(0));
        }
        if (formula instanceof Expr.Generating g) {
            return product(new Expr.Generating(g.layer(), g.order() + 1, g.argument()), slopesOfParts.get(0));
        }
        return chainRule((Expr.Call) formula, slopesOfParts);
    }

    private Optional<Quantity> slope(Quantity quantity) {
        Optional<Quantity> known = slopes.get(quantity);
        if (known == null) {
            Symbol symbol = quantity.symbol()
                    .renamed(prefix + capitalised(quantity.symbol().java()));
            if (quantity.input() == null) {
                Expr slope = of(quantity.definition(), quantity.domain());
                known = slope.equals(Algebra.ZERO)
                        ? Optional.empty()
                        : Optional.of(Quantity.defined(symbol, quantity.domain(), slope));
            } else {
                // A direction is itself constant.
                known = Optional.of(quantity)
                        .filter(q -> q.input().unknown().equals(q))
                        .map(q -> Quantity.direction(symbol, array, q));
            }
            slopes.put(quantity, known);
        }
        return known;
    }

    private static String capitalised(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    /** What is gathered is linear in the unknowns, so it has no second derivative of its own. */
    private static Expr gathered(Neighbours from, Quantity slope) {
        List<Quantity> both = List.of(from.gathered().get(0), slope);
        return switch (from.gather()) {
            case SUM -> new Neighbours(Gather.SUM, from.layer(), from.rate(), List.of(slope));
            case CHANCE -> new Neighbours(Gather.CHANCE_SLOPE, from.layer(), from.rate(), both);
            case CHANCE_SLOPE -> new Neighbours(Gather.CHANCE_CURVATURE, from.layer(), from.rate(), both);
            case CHANCE_CURVATURE -> throw new IllegalStateException("no third derivative is defined");
        };
    }

    private static Expr productRule(Expr.Product product, List<Expr> slopes) {
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < slopes.size(); i++) {
            List<Expr> factors = new ArrayList<>(product.parts());
            factors.set(i, slopes.get(i));
            terms.add(product(number(product.coefficient()), product(factors)));
        }
        return sum(terms);
    }

    private static Expr chainRule(Expr.Call call, List<Expr> d) {
        List<Expr> x = call.parts();
        return switch (call.function()) {
            case EXP -> product(call, d.get(0));
            case LOG -> quotient(d.get(0), x.get(0));
            case SQRT -> quotient(d.get(0), product(number(2), call));
            case ABS -> call(MathFunction.IF_LESS, x.get(0), Algebra.ZERO, negated(d.get(0)), d.get(0));
            case MIN -> call(MathFunction.IF_LESS, x.get(0), x.get(1), d.get(0), d.get(1));
            case MAX -> call(MathFunction.IF_LESS, x.get(0), x.get(1), d.get(1), d.get(0));
            case IF_LESS -> call(MathFunction.IF_LESS, x.get(0), x.get(1), d.get(2), d.get(3));
            case POW ->
                sum(
                        product(x.get(1), lowered(call), d.get(0)),
                        product(call, call(MathFunction.LOG, x.get(0)), d.get(1)));
        };
    }

    /** The power with its exponent less by 1; as a guarded quotient where that could be infinite at 0. */
    private static Expr lowered(Expr.Call power) {
        Expr base = power.parts().get(0);
        Expr exponent = power.parts().get(1);
        Expr lower = call(MathFunction.POW, base, minus(exponent, Algebra.ONE));
        return exponent instanceof Expr.Constant constant && constant.value() >= 1
                ? lower
                : call(MathFunction.IF_LESS, exponent, Algebra.ONE, quotient(power, base), lower);
    }
}
