package org.epigraph.language.printing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** Prints formulas as plain text or as LaTeX. */
final class Notation {
    private static final Map<String, String> LATEX_SIGNS =
            Map.of("<=", "\\le", ">=", "\\ge", "==", "=", "!=", "\\ne", "&&", "\\land", "||", "\\lor", "!", "\\lnot ");

    private final boolean latex;

    /** The index of a site, and that of a neighbour or of a second site. */
    private final String first;

    private final String second;

    Notation(boolean latex, String first, String second) {
        this.latex = latex;
        this.first = first;
        this.second = second;
    }

    String symbol(Quantity quantity, Expr.At at) {
        String pattern = latex ? quantity.symbol().latex() : quantity.symbol().text();
        return pattern.replace("@", index(at)).replace("#", at == Expr.At.HERE ? second : first);
    }

    String print(Expr formula) {
        if (formula instanceof Expr.Sum sum) {
            StringBuilder text = new StringBuilder();
            for (Expr term : sum.parts()) {
                boolean subtracted = !text.isEmpty() && Algebra.coefficient(term) < 0;
                text.append(text.isEmpty() ? "" : subtracted ? " - " : " + ")
                        .append(product(subtracted ? Algebra.product(Algebra.number(-1), term) : term, true));
            }
            return text.toString();
        }
        return product(formula, false);
    }

    private String product(Expr term, boolean inSum) {
        List<Expr> factors = Algebra.factors(term);
        double coefficient = Algebra.coefficient(term);
        List<String> parts = new ArrayList<>();
        if (Math.abs(coefficient) != 1 || factors.isEmpty()) {
            parts.add(number(Math.abs(coefficient)));
        }
        boolean alone = factors.size() == 1 && parts.isEmpty();
        for (int i = 0; i < factors.size(); i++) {
            Expr factor = factors.get(i);
            boolean open = factor instanceof Expr.Total || factor instanceof Expr.Neighbours;
            boolean bracket = (factor instanceof Expr.Sum && (!alone || inSum || coefficient < 0))
                    || (open && i + 1 < factors.size())
                    || (factor instanceof Expr.Quotient && !latex && i + 1 < factors.size());
            String text = factor instanceof Expr.Sum ? print(factor) : factor(factor);
            parts.add(bracket ? bracketed(text) : text);
        }
        return (coefficient < 0 ? "-" : "") + String.join(latex ? "\\," : " ", parts);
    }

    private String factor(Expr formula) {
        if (formula instanceof Expr.Parameter parameter) {
            return name(parameter.label());
        }
        if (formula instanceof Expr.Ref ref) {
            return symbol(ref.quantity(), ref.at());
        }
        if (formula instanceof Expr.Moved moved) {
            String index = "n - e" + below(moved.from().name()) + " + e"
                    + below(moved.to().name());
            return symbol(moved.quantity(), Expr.At.HERE).replaceFirst("_\\{?n}?$", "") + "_{" + index + "}";
        }
        if (formula instanceof Expr.NeighbourCount count) {
            return "n" + below(count.name());
        }
        if (formula instanceof Expr.Attribute attribute) {
            return (latex || attribute.name().matches("[\\p{L}\\p{N}_]+")
                            ? name(attribute.name())
                            : '"' + attribute.name() + '"')
                    + (latex ? "_{" + index(attribute.at()) + "}" : "_" + index(attribute.at()));
        }
        if (formula instanceof Expr.Text text) {
            return latex ? "\\text{``" + Ascii.of(text.value()).replace("_", "\\_") + "''}" : '"' + text.value() + '"';
        }
        if (formula instanceof Expr.Time) {
            return "t";
        }
        if (formula instanceof Expr.Share share) {
            String where = share.where().equals(Algebra.ONE)
                    ? ""
                    : " : " + new Notation(latex, "n", second).condition(share.where());
            return "[" + name(share.compartment()) + where + "]"
                    + (!share.isOwn() ? "" : latex ? "_{" + first + "}" : "_" + first);
        }
        if (formula instanceof Expr.Series series) {
            return name(
                            series.arguments().get("column") instanceof String column
                                    ? column
                                    : ((String) series.arguments().get("path")).replaceAll(".*/|\\..*", ""))
                    + "(t)";
        }
        return compound(formula);
    }

    private String compound(Expr formula) {
        if (formula instanceof Expr.Quotient quotient) {
            return latex
                    ? "\\frac{" + print(quotient.numerator()) + "}{" + print(quotient.denominator()) + "}"
                    : (quotient.numerator() instanceof Expr.Total
                                    ? bracketed(print(quotient.numerator()))
                                    : product(quotient.numerator(), true))
                            + " / " + tight(quotient.denominator(), true);
        }
        if (formula instanceof Expr.Call call) {
            return call(call);
        }
        if (formula instanceof Expr.Given given) {
            return given(given);
        }
        if (formula instanceof Expr.Generating g) {
            return "G" + (latex ? below(g.layer()) : g.layer().isEmpty() ? "" : "_" + g.layer()) + "'".repeat(g.order())
                    + "(" + print(g.argument()) + ")";
        }
        if (formula instanceof Expr.Total total) {
            return big(
                            "sum",
                            total.over() == IndexSet.SITE
                                    ? first
                                    : total.over() == IndexSet.NEIGHBOURHOOD ? "n" : second)
                    + product(total.term(), true);
        }
        if (formula instanceof Expr.Neighbours neighbours) {
            String link = link(Expr.At.HERE, neighbours.layer())
                    + (latex ? "\\," : " ")
                    + (neighbours.weight().equals(Algebra.ONE)
                            ? ""
                            : product(neighbours.weight(), true) + (latex ? "\\," : " "))
                    + symbol(neighbours.gathered().get(0), Expr.At.OTHER);
            // A chance of infection is printed only through its complement, the product of the chances of escape.
            return neighbours.gather() == Expr.Neighbours.Gather.SUM
                    ? big("sum", second) + link
                    : big("prod", second)
                            + bracketed("1 - " + product(neighbours.rate(), true) + (latex ? "\\," : " ") + link);
        }
        throw new IllegalStateException("no notation for " + formula);
    }

    private String call(Expr.Call call) {
        List<Expr> x = call.parts();
        if (call.function() == MathFunction.POW) {
            return latex
                    ? "{" + tight(x.get(0), false) + "}^{" + print(x.get(1)) + "}"
                    : tight(x.get(0), false) + "^" + tight(x.get(1), false);
        }
        if (call.function().isCondition()) {
            return bracketed(condition(call));
        }
        if (call.function() == MathFunction.LOG1P) {
            return print(Algebra.call(MathFunction.LOG, Algebra.sum(Algebra.ONE, x.get(0))));
        }
        if (call.function() == MathFunction.EXPM1) {
            return bracketed(print(Algebra.minus(Algebra.call(MathFunction.EXP, x.get(0)), Algebra.ONE)));
        }
        if (call.function() == MathFunction.PI) {
            return name("pi");
        }
        String arguments = x.stream().map(this::condition).collect(Collectors.joining(", "));
        if (!latex) {
            return call.function().word() + "(" + arguments + ")";
        }
        return switch (call.function()) {
            case SQRT -> "\\sqrt{" + arguments + "}";
            case ABS -> "\\left|" + arguments + "\\right|";
            case FLOOR -> "\\left\\lfloor " + arguments + " \\right\\rfloor";
            case IF, MOD -> "\\operatorname{" + call.function().word() + "}" + bracketed(arguments);
            default -> "\\" + call.function().word() + bracketed(arguments);
        };
    }

    /** A comparison without its brackets; anything else as it is. */
    private String condition(Expr formula) {
        if (!(formula instanceof Expr.Call call) || !call.function().isCondition()) {
            return print(formula);
        }
        String sign =
                call.function() == MathFunction.NOT ? "!" : call.function().operator();
        String shown = latex ? LATEX_SIGNS.getOrDefault(sign, sign) : sign;
        return call.parts().size() == 1
                ? shown + tight(call.parts().get(0), false)
                : print(call.parts().get(0)) + " " + shown + " "
                        + print(call.parts().get(1));
    }

    private String given(Expr.Given given) {
        String degree = index(given.at())
                + (latex ? below(given.layer()) : given.layer().isEmpty() ? "" : "_" + given.layer());
        return switch (given.fact()) {
            case DEGREE -> degree;
            case MEAN_DEGREE -> {
                String inner = "k" + degree.substring(index(given.at()).length());
                yield latex ? "\\langle " + inner + " \\rangle" : "<" + inner + ">";
            }
            case LINK_WEIGHT -> link(given.at(), given.layer());
            case WEIGHT -> "P(" + index(given.at()) + ")";
            case SIZE, ANY_SIZE -> "N";
        };
    }

    /** In brackets unless it is a single symbol, or a power where one is allowed. */
    private String tight(Expr formula, boolean allowPower) {
        boolean power = formula instanceof Expr.Call call && call.function() == MathFunction.POW;
        boolean single =
                formula.parts().isEmpty() || formula instanceof Expr.Call || formula instanceof Expr.Generating;
        return single && Algebra.coefficient(formula) >= 0 && (allowPower || !power)
                ? print(formula)
                : bracketed(print(formula));
    }

    private String link(Expr.At at, String layer) {
        String ends = at == Expr.At.HERE ? first + second : second + first;
        return (latex ? "a_{" + ends + "}" : "a_" + ends) + above(layer);
    }

    private String index(Expr.At at) {
        return at == Expr.At.HERE ? first : second;
    }

    private String big(String operator, String index) {
        return latex ? "\\" + operator + "_{" + index + "} " : operator + "_" + index + " ";
    }

    private String above(String layer) {
        return layer.isEmpty() ? "" : "^{" + name(layer) + "}";
    }

    private String below(String layer) {
        return layer.isEmpty() ? "" : "_{" + name(layer) + "}";
    }

    private String name(String name) {
        return latex ? Latex.name(name) : name;
    }

    private String bracketed(String text) {
        return latex ? "\\left(" + text + "\\right)" : "(" + text + ")";
    }

    private String number(double value) {
        String text = Numbers.text(value);
        return latex ? text.replaceFirst("e(-?\\d+)", "\\\\cdot 10^{$1}") : text;
    }
}
