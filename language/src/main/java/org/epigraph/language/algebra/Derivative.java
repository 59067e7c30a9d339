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
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epigraph.language.algebra.Expr.Neighbours;
import org.epigraph.language.algebra.Expr.Neighbours.Gather;
import org.epigraph.runtime.spi.Equations.IndexSet;

/**
 * Exact differentiation along a direction in the unknowns or in the parameters. Each defined quantity gets one derivative of its own, so
 * the result is no larger than a small multiple of the original. Applying it twice gives the second derivative.
 */
public final class Derivative {
    private final String array;
    private final String prefix;
    private final Derivative elsewhere;
    private final Function<Expr.Parameter, Expr> parameters;
    private final Map<Quantity, Optional<Quantity>> slopes = new HashMap<>();

    /** Along the direction in the named array. */
    public Derivative(String array, String prefix) {
        this(array, prefix, null);
    }

    /** Along one direction within a site, and as {@code elsewhere} does for all that comes from outside it. */
    public Derivative(String array, String prefix, Derivative elsewhere) {
        this(array, prefix, elsewhere, parameter -> Algebra.ZERO);
    }

    private Derivative(String array, String prefix, Derivative elsewhere, Function<Expr.Parameter, Expr> parameters) {
        this.array = array;
        this.prefix = prefix;
        this.elsewhere = elsewhere == null ? this : elsewhere;
        this.parameters = parameters;
    }

    /** With the unknowns held, and each parameter moving at its slope. */
    public static Derivative inParameters(Function<Expr.Parameter, Expr> slopes) {
        return new Derivative(null, "d", null, slopes);
    }

    /** The same, with the unknowns moving along the direction in the named array. */
    public static Derivative inParameters(Function<Expr.Parameter, Expr> slopes, String array) {
        return new Derivative(array, "d", null, slopes);
    }

    /** The derivative of a formula that stands in an equation over this index set. */
    public Expr of(Expr formula, IndexSet domain) {
        if (formula instanceof Expr.Parameter parameter) {
            return parameters.apply(parameter);
        }
        if (formula instanceof Expr.Ref ref) {
            return (ref.isLocalTo(domain) ? this : elsewhere)
                    .slope(ref.quantity())
                    .<Expr>map(slope -> new Expr.Ref(slope, ref.at()))
                    .orElse(Algebra.ZERO);
        }
        if (formula instanceof Expr.Moved moved) {
            return elsewhere
                    .slope(moved.quantity())
                    .<Expr>map(slope -> new Expr.Moved(slope, moved.from(), moved.to()))
                    .orElse(Algebra.ZERO);
        }
        List<Expr> slopesOfParts =
                formula.parts().stream().map(part -> of(part, domain)).toList();
        Expr throughParts = slopesOfParts.stream().allMatch(Algebra.ZERO::equals)
                ? Algebra.ZERO
                : fromParts(formula, slopesOfParts);
        return formula instanceof Neighbours neighbours
                ? sum(
                        slope(neighbours.gathered().get(0))
                                .map(slope -> gathered(neighbours, slope))
                                .orElse(Algebra.ZERO),
                        curvatureTerm(neighbours),
                        throughParts)
                : throughParts;
    }

    /** The derivative of a compound formula, given those of its parts. */
    static Expr fromParts(Expr formula, List<Expr> slopes) {
        if (formula instanceof Expr.Sum) {
            return sum(slopes);
        }
        if (formula instanceof Expr.Product product) {
            return productRule(product, slopes);
        }
        if (formula instanceof Expr.Quotient quotient) {
            return quotient(minus(slopes.get(0), product(formula, slopes.get(1))), quotient.denominator());
        }
        if (formula instanceof Expr.Total total) {
            return new Expr.Total(total.over(), slopes.get(0));
        }
        if (formula instanceof Expr.Generating g) {
            return product(new Expr.Generating(g.layer(), g.order() + 1, g.argument()), slopes.get(0));
        }
        if (formula instanceof Neighbours chance) {
            Gather byRate =
                    switch (chance.gather()) {
                        case CHANCE -> Gather.CHANCE_BY_RATE;
                        case CHANCE_SLOPE -> Gather.CHANCE_SLOPE_BY_RATE;
                        case CHANCE_BY_RATE -> Gather.CHANCE_BY_RATE_TWICE;
                        default ->
                            throw new IllegalStateException(
                                    "no derivative in the rate is defined of " + chance.gather());
                    };
            return product(chance.as(byRate, chance.gathered().toArray(Quantity[]::new)), slopes.get(0));
        }
        return chainRule((Expr.Call) formula, slopes);
    }

    private Optional<Quantity> slope(Quantity quantity) {
        Optional<Quantity> known = slopes.get(quantity);
        if (known == null) {
            Symbol symbol = quantity.symbol().prefixed(prefix);
            if (quantity.input() == null) {
                Expr slope = of(quantity.definition(), quantity.domain());
                known = slope.equals(Algebra.ZERO)
                        ? Optional.empty()
                        : Optional.of(Quantity.defined(symbol, quantity.domain(), slope));
            } else {
                // The derivative of an unknown is its entry in the direction, and that of a direction is 0.
                known = Optional.of(quantity)
                        .filter(q -> array != null && q.input().unknown().equals(q))
                        .map(q -> Quantity.direction(symbol, array, q));
            }
            slopes.put(quantity, known);
        }
        return known;
    }

    /**
     * The term from the second derivative of the gathered quantity. It is not 0 where that quantity has a factor that
     * depends on the shares.
     */
    private Expr curvatureTerm(Neighbours from) {
        return from.gather() != Gather.CHANCE_SLOPE
                ? Algebra.ZERO
                : slope(from.gathered().get(1))
                        .<Expr>map(second ->
                                from.as(Gather.CHANCE_SLOPE, from.gathered().get(0), second))
                        .orElse(Algebra.ZERO);
    }

    private static Expr gathered(Neighbours from, Quantity slope) {
        Quantity value = from.gathered().get(0);
        return switch (from.gather()) {
            case SUM -> from.as(Gather.SUM, slope);
            case CHANCE -> from.as(Gather.CHANCE_SLOPE, value, slope);
            case CHANCE_SLOPE -> from.as(Gather.CHANCE_CURVATURE, value, slope);
            case CHANCE_BY_RATE -> from.as(Gather.CHANCE_SLOPE_BY_RATE, value, slope);
            default -> throw new IllegalStateException("no derivative is defined of " + from.gather());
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
            case LOG1P -> quotient(d.get(0), sum(Algebra.ONE, x.get(0)));
            case EXPM1 -> product(call(MathFunction.EXP, x.get(0)), d.get(0));
            case LOG -> quotient(d.get(0), x.get(0));
            case SQRT -> quotient(d.get(0), product(number(2), call));
            case ABS -> call(MathFunction.IF_LESS, x.get(0), Algebra.ZERO, negated(d.get(0)), d.get(0));
            case MIN -> call(MathFunction.IF_LESS, x.get(0), x.get(1), d.get(0), d.get(1));
            case MAX -> call(MathFunction.IF_LESS, x.get(0), x.get(1), d.get(1), d.get(0));
            case IF_LESS -> call(MathFunction.IF_LESS, x.get(0), x.get(1), d.get(2), d.get(3));
            case IF -> call(MathFunction.IF, x.get(0), d.get(1), d.get(2));
            case SIN -> product(call(MathFunction.COS, x.get(0)), d.get(0));
            case COS -> negated(product(call(MathFunction.SIN, x.get(0)), d.get(0)));
            case MOD -> minus(d.get(0), product(call(MathFunction.FLOOR, quotient(x.get(0), x.get(1))), d.get(1)));
            case PI, FLOOR, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT -> Algebra.ZERO;
            case POW ->
                sum(
                        product(x.get(1), powerMinusOne(call), d.get(0)),
                        product(call, call(MathFunction.LOG, x.get(0)), d.get(1)));
        };
    }

    /** x^(n-1) for a power x^n. Where that could be infinite at x = 0, it is a guarded quotient. */
    private static Expr powerMinusOne(Expr.Call power) {
        Expr base = power.parts().get(0);
        Expr exponent = power.parts().get(1);
        Expr lower = call(MathFunction.POW, base, minus(exponent, Algebra.ONE));
        return exponent instanceof Expr.Constant constant && constant.value() >= 1
                ? lower
                : call(MathFunction.IF_LESS, exponent, Algebra.ONE, quotient(power, base), lower);
    }
}
