package org.epigraph.language.validation.formulas;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;

/** The meaning of the binary operators. */
final class Operators {
    private Operators() {}

    static boolean takesText(String sign) {
        return List.of("==", "!=").contains(plain(sign));
    }

    private static String plain(String sign) {
        return sign.replace("\u2212", "-")
                .replace("\u2264", "<=")
                .replace("\u2265", ">=")
                .replace("\u2260", "!=");
    }

    static Expr apply(String sign, Expr left, Expr right) {
        List<Expr> parts = Stream.of(left, right).flatMap(Algebra::walk).toList();
        if (parts.stream().anyMatch(Expr.Text.class::isInstance)
                && parts.stream().noneMatch(Expr.Attribute.class::isInstance)) {
            // Texts are compared by number. With no attribute involved there is no network to number them, so they are
            // numbered here.
            UnaryOperator<Expr> numbered =
                    leaf -> leaf instanceof Expr.Text ? Algebra.number(parts.indexOf(leaf)) : leaf;
            return apply(sign, Algebra.substituted(left, numbered), Algebra.substituted(right, numbered));
        }
        return switch (plain(sign)) {
            case "+" -> Algebra.sum(left, right);
            case "-" -> Algebra.minus(left, right);
            case "*" -> Algebra.product(left, right);
            case "/" -> Algebra.quotient(left, right);
            case "^" -> Algebra.call(MathFunction.POW, left, right);
            default ->
                Algebra.call(
                        Stream.of(MathFunction.values())
                                .filter(function -> function.operator().equals(plain(sign)))
                                .findFirst()
                                .orElseThrow(),
                        left,
                        right);
        };
    }
}
