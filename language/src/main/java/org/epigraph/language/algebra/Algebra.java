package org.epigraph.language.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr.Call;
import org.epigraph.language.algebra.Expr.Constant;
import org.epigraph.language.algebra.Expr.Product;
import org.epigraph.language.algebra.Expr.Quotient;
import org.epigraph.language.algebra.Expr.Sum;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** Builds formulas, dropping zeros and ones and joining like terms on the way. */
public final class Algebra {
    public static final Expr ZERO = new Constant(0);
    public static final Expr ONE = new Constant(1);

    private Algebra() {}

    public static Expr number(double value) {
        return new Constant(value + 0.0);
    }

    public static Expr sum(Expr... terms) {
        return sum(List.of(terms));
    }

    public static Expr sum(List<Expr> terms) {
        Map<Expr, Double> counts = new LinkedHashMap<>();
        for (Expr term : terms) {
            for (Expr part : term instanceof Sum sum ? sum.parts() : List.of(term)) {
                counts.merge(withoutCoefficient(part), coefficient(part), Double::sum);
            }
        }
        List<Expr> kept = new ArrayList<>();
        counts.forEach((part, count) -> kept.add(product(number(count), part)));
        kept.removeIf(ZERO::equals);
        return kept.isEmpty() ? ZERO : kept.size() == 1 ? kept.get(0) : new Sum(List.copyOf(kept));
    }

    public static Expr minus(Expr a, Expr b) {
        return sum(a, negated(b));
    }

    public static Expr negated(Expr a) {
        return a instanceof Sum sum
                ? sum(sum.parts().stream().map(Algebra::negated).toList())
                : product(number(-1), a);
    }

    public static Expr complement(Expr a) {
        return minus(ONE, a);
    }

    /** The chance of any of some independent events, to full relative accuracy. */
    public static Expr either(List<Expr> chances) {
        return chances.stream()
                .reduce((before, next) -> sum(next, product(complement(next), before)))
                .orElse(ZERO);
    }

    public static Expr product(Expr... factors) {
        return product(List.of(factors));
    }

    public static Expr product(List<Expr> factors) {
        double coefficient = 1;
        List<Expr> kept = new ArrayList<>();
        for (Expr factor : factors) {
            coefficient *= coefficient(factor);
            kept.addAll(factors(factor));
        }
        if (coefficient == 0 || kept.isEmpty()) {
            return number(coefficient);
        }
        return coefficient == 1 && kept.size() == 1 ? kept.get(0) : new Product(coefficient, List.copyOf(kept));
    }

    public static double coefficient(Expr term) {
        return term instanceof Product product
                ? product.coefficient()
                : term instanceof Constant constant ? constant.value() : 1;
    }

    /** The factors of a term, without its coefficient. */
    public static List<Expr> factors(Expr term) {
        return term instanceof Product || term instanceof Constant ? term.parts() : List.of(term);
    }

    private static Expr withoutCoefficient(Expr term) {
        return product(factors(term));
    }

    /**
     * A division by a closure's own quantities gives 0 where the denominator is 0. A division that a user wrote in a
     * rate does not, so that the mistake shows.
     */
    public static Expr quotient(Expr numerator, Expr denominator) {
        boolean guarded = !isWritten(denominator);
        if (denominator.equals(ONE) || (numerator.equals(ZERO) && !denominator.equals(ZERO) && guarded)) {
            return numerator;
        }
        return coefficient(numerator) < 0
                ? negated(new Quotient(negated(numerator), denominator, guarded))
                : new Quotient(numerator, denominator, guarded);
    }

    public static Expr call(MathFunction function, Expr... arguments) {
        if (function == MathFunction.POW && arguments[1].equals(ONE)) {
            return arguments[0];
        }
        if (function == MathFunction.IF && arguments[1].equals(ZERO) && arguments[2].equals(ZERO)) {
            return ZERO;
        }
        return new Call(function, List.of(arguments));
    }

    public static Expr squared(Expr a) {
        return call(MathFunction.POW, a, number(2));
    }

    /** Whether its value follows from those of its parts alone. */
    public static boolean isArithmetic(Expr formula) {
        return formula instanceof Sum
                || formula instanceof Product
                || formula instanceof Quotient
                || formula instanceof Call;
    }

    /** Whether a formula has only numbers and parameters. */
    public static boolean isFixed(Expr formula) {
        return isArithmetic(formula)
                ? formula.parts().stream().allMatch(Algebra::isFixed)
                : formula instanceof Constant || formula instanceof Expr.Parameter;
    }

    private static boolean isWritten(Expr formula) {
        return isArithmetic(formula)
                ? formula.parts().stream().allMatch(Algebra::isWritten)
                : isFixed(formula) || formula instanceof Expr.Text || isVariable(formula);
    }

    /** Whether this is one of the terms by which a user's formula varies. */
    public static boolean isVariable(Expr leaf) {
        return leaf instanceof Expr.Attribute || leaf instanceof Expr.Counted || isClock(leaf);
    }

    /** Whether this is a term of a user's formula that follows the time. */
    public static boolean isClock(Expr leaf) {
        return leaf instanceof Expr.Series || leaf.equals(new Expr.Time(true));
    }

    /** The first term by which a user's formula changes during a run. */
    public static Optional<Expr> changingTerm(Expr formula) {
        return walk(formula)
                .filter(part -> part instanceof Expr.Counted || isClock(part))
                .findFirst();
    }

    public static <T extends Expr> List<T> terms(Expr formula, Class<T> kind) {
        return walk(formula).filter(kind::isInstance).map(kind::cast).toList();
    }

    public static List<Expr.Attribute> attributes(Expr formula) {
        return terms(formula, Expr.Attribute.class);
    }

    /** The conditions of its counts that have a {@code where}. */
    public static List<Expr> subsets(Expr formula) {
        return terms(formula, Expr.Counted.class).stream()
                .map(Expr.Counted::where)
                .filter(where -> !where.equals(ONE))
                .toList();
    }

    /** Whether it has a share such as {@code node[I]}. */
    public static boolean hasOwnShare(Expr formula) {
        return terms(formula, Expr.Share.class).stream().anyMatch(Expr.Share::isOwn);
    }

    /** The formula and everything inside it, without following definitions. */
    public static Stream<Expr> walk(Expr formula) {
        List<Expr> found = new ArrayList<>();
        collect(formula, found);
        return found.stream();
    }

    private static void collect(Expr formula, List<Expr> found) {
        found.add(formula);
        formula.parts().forEach(part -> collect(part, found));
    }

    /** The quantities that a formula names, without following definitions. */
    public static Stream<Quantity> quantities(Expr formula) {
        return walk(formula)
                .flatMap(part -> part instanceof Expr.Ref ref
                        ? Stream.of(ref.quantity())
                        : part instanceof Expr.Moved moved
                                ? Stream.of(moved.quantity())
                                : part instanceof Expr.Neighbours neighbours
                                        ? neighbours.gathered().stream()
                                        : Stream.empty());
    }

    public static List<Expr.Parameter> parameters(Expr formula) {
        return walk(formula)
                .flatMap(part -> part instanceof Expr.Counted counted ? walk(counted.where()) : Stream.of(part))
                .filter(Expr.Parameter.class::isInstance)
                .map(Expr.Parameter.class::cast)
                .distinct()
                .toList();
    }

    /** Rebuilds a formula with each of its leaves replaced. */
    public static Expr substituted(Expr formula, UnaryOperator<Expr> leaf) {
        List<Expr> parts =
                formula.parts().stream().map(part -> substituted(part, leaf)).toList();
        if (formula instanceof Sum) {
            return sum(parts);
        }
        if (formula instanceof Product product) {
            return product.coefficient() == -1
                    ? negated(product(parts))
                    : product(number(product.coefficient()), product(parts));
        }
        if (formula instanceof Quotient) {
            return quotient(parts.get(0), parts.get(1));
        }
        if (formula instanceof Expr.Total total) {
            return new Expr.Total(total.over(), parts.get(0));
        }
        return formula instanceof Call call ? new Call(call.function(), parts) : leaf.apply(formula);
    }

    /** The same formula of a site, taken at the other end of a pair; or the other way round. */
    public static Expr fromTheOtherEnd(Expr formula) {
        return substituted(
                formula,
                leaf -> leaf instanceof Expr.Given given
                        ? new Expr.Given(given.fact(), given.layer(), given.at().opposite())
                        : leaf instanceof Expr.Ref ref && ref.quantity().domain() != IndexSet.WHOLE
                                ? new Expr.Ref(ref.quantity(), ref.at().opposite())
                                : leaf instanceof Expr.Attribute own
                                        ? new Expr.Attribute(
                                                own.name(), own.at().opposite(), own.kind())
                                        : leaf);
    }

    /** The value, in the very order of operations that generated code uses. */
    public static double value(Expr formula, ToDoubleFunction<Expr> leaf) {
        double[] parts = new double[formula.parts().size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = value(formula.parts().get(i), leaf);
        }
        if (formula instanceof Sum) {
            return Arrays.stream(parts).reduce((a, b) -> a + b).orElseThrow();
        }
        if (formula instanceof Product product) {
            return Arrays.stream(parts).reduce(product.coefficient(), (a, b) -> a * b);
        }
        if (formula instanceof Quotient quotient) {
            return quotient.guarded() && parts[1] == 0 ? 0 : parts[0] / parts[1];
        }
        if (formula instanceof Call call) {
            return call.function().apply(parts);
        }
        return formula instanceof Constant constant ? constant.value() : leaf.applyAsDouble(formula);
    }
}
