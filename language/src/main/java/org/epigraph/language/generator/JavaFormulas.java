package org.epigraph.language.generator;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;

/** Prints formulas as Java, in the order of operations of {@link Algebra#value}. */
final class JavaFormulas {
    /**
     * Gives the Java for a leaf, and may also give it for a compound formula; null means that the usual printing
     * applies.
     */
    private final Function<Expr, String> special;

    JavaFormulas(Function<Expr, String> special) {
        this.special = special;
    }

    String print(Expr formula) {
        String claimed = special.apply(formula);
        if (claimed != null) {
            return claimed;
        }
        if (formula instanceof Expr.Constant constant) {
            return JavaText.number(constant.value());
        }
        if (formula instanceof Expr.Sum sum) {
            StringBuilder code = new StringBuilder(print(sum.parts().get(0)));
            for (Expr term : sum.parts().subList(1, sum.parts().size())) {
                boolean subtracted = Algebra.coefficient(term) < 0;
                code.append(subtracted ? " - " : " + ")
                        .append(leading(subtracted ? Algebra.product(Algebra.number(-1), term) : term));
            }
            return code.toString();
        }
        if (formula instanceof Expr.Product product) {
            double coefficient = product.coefficient();
            String factors = product.parts().stream().map(this::tight).collect(Collectors.joining(" * "));
            return (coefficient == 1 ? "" : coefficient == -1 ? "-" : JavaText.number(coefficient) + " * ") + factors;
        }
        if (formula instanceof Expr.Quotient quotient) {
            return quotient.guarded()
                    ? "quotient(" + arguments(formula) + ")"
                    : leading(quotient.numerator()) + " / " + tight(quotient.denominator());
        }
        if (formula instanceof Expr.Call call) {
            List<Expr> x = call.parts();
            if (!x.isEmpty() && call.equals(Algebra.squared(x.get(0))) && !Algebra.isFixed(call)) {
                return "(" + tight(x.get(0)) + " * " + tight(x.get(0)) + ")";
            }
            return switch (call.function()) {
                case IF_LESS -> choice(print(x.get(0)) + " < " + print(x.get(1)), x.get(2), x.get(3));
                case IF -> choice(condition(x.get(0)), x.get(1), x.get(2));
                case PI -> "StrictMath.PI";
                case MOD -> "Definition.mod(" + arguments(call) + ")";
                default ->
                    call.function().isCondition()
                            ? choice(condition(call), Algebra.ONE, Algebra.ZERO)
                            : "StrictMath." + call.function().word() + "(" + arguments(call) + ")";
            };
        }
        throw new IllegalStateException("no Java for " + formula);
    }

    private String choice(String condition, Expr yes, Expr no) {
        return "(" + condition + " ? " + print(yes) + " : " + print(no) + ")";
    }

    private String condition(Expr formula) {
        if (!(formula instanceof Expr.Call call) || !call.function().isCondition() || special.apply(call) != null) {
            return print(formula) + " != 0";
        }
        UnaryOperator<String> bracketed = code -> "(" + code + ")";
        Stream<String> sides =
                switch (call.function()) {
                    case NOT ->
                        Stream.of("!" + bracketed.apply(condition(call.parts().get(0))));
                    case AND, OR ->
                        call.parts().stream()
                                .map(this::condition)
                                .map(code -> code.contains("||") ? bracketed.apply(code) : code);
                    default -> call.parts().stream().map(this::print);
                };
        return sides.collect(Collectors.joining(" " + call.function().operator() + " "));
    }

    private String arguments(Expr formula) {
        return formula.parts().stream().map(this::print).collect(Collectors.joining(", "));
    }

    private String leading(Expr formula) {
        return formula instanceof Expr.Sum ? tight(formula) : print(formula);
    }

    private String tight(Expr formula) {
        boolean loose = formula instanceof Expr.Sum
                || formula instanceof Expr.Product
                || (formula instanceof Expr.Quotient quotient && !quotient.guarded())
                || Algebra.coefficient(formula) < 0;
        String code = print(formula);
        return loose && !code.matches("\\w+") ? "(" + code + ")" : code;
    }
}
