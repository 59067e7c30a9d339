package org.epigraph.language.printing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.equations.Derived.Line;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.runtime.spi.Closure;

/** A model's derived system, as a person would write it. */
public final class EquationPrinter {
    private final Derived.Equations system;
    private final Notation text;
    private final Notation latex;

    private EquationPrinter(Derived.Equations system, Bindings bindings) {
        this.system = system;
        Set<String> taken = bindings.definitions().keySet().stream()
                .map(Expr.Parameter::name)
                .collect(Collectors.toSet());
        List<String> indices = Stream.concat(
                        Stream.of(system.sites() == Closure.Sites.NODES ? "ij" : "kl", "mn", "uv", "rs")
                                .filter(pair ->
                                        !taken.contains(pair.substring(0, 1)) && !taken.contains(pair.substring(1))),
                        Stream.of("kl"))
                .findFirst()
                .map(pair -> List.of(pair.split("", -1)))
                .orElseThrow();
        this.text = new Notation(false, indices.get(0), indices.get(1));
        this.latex = new Notation(true, indices.get(0), indices.get(1));
    }

    /** The equations, then the definitions that they use. */
    public static List<Line> lines(Derived derived, Bindings bindings) {
        return derived instanceof Derived.Equations equations
                ? new EquationPrinter(equations, bindings).lines()
                : ((Derived.Tabulated) derived).statement();
    }

    public static List<String> text(Derived derived, Bindings bindings) {
        return lines(derived, bindings).stream()
                .map(line -> line.left() + " = " + line.right())
                .toList();
    }

    /** A formula on its own. */
    public static String text(Expr formula) {
        return new Notation(false, "i", "j").print(formula);
    }

    public static String latex(Expr formula) {
        return new Notation(true, "i", "j").print(formula);
    }

    private List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        List<Quantity> used = new ArrayList<>();
        for (Derived.Equation equation : system.equations()) {
            String name = text.symbol(equation.quantity(), Expr.At.HERE);
            String latexName = latex.symbol(equation.quantity(), Expr.At.HERE);
            lines.add(
                    system.discrete()
                            ? line(name + "(t+1)", latexName + "(t+1)", Simplifier.of(equation.change()), used)
                            : line(
                                    "d" + name + "/dt",
                                    "\\frac{d" + latexName + "}{dt}",
                                    Simplifier.of(equation.change()),
                                    used));
        }
        for (int i = 0; i < used.size(); i++) {
            Quantity quantity = used.get(i);
            Expr definition = Simplifier.of(quantity.definition());
            boolean complement = quantity.has(Trait.COMPLEMENT) && !(definition instanceof Expr.Neighbours);
            lines.add(line(
                    text.symbol(quantity, Expr.At.HERE),
                    latex.symbol(quantity, Expr.At.HERE),
                    complement ? escapes(quantity.definition()) : definition,
                    used));
        }
        // Where a share is an unknown, it needs no definition.
        lines.removeIf(line -> line.left().equals(line.right()));
        return lines;
    }

    private Line line(String left, String latexLeft, Expr right, List<Quantity> used) {
        Algebra.quantities(right)
                .filter(quantity -> quantity.input() == null && !used.contains(quantity))
                .forEach(used::add);
        return new Line(left, text.print(right), latexLeft, latex.print(right));
    }

    /** The chance of escaping several contacts is the product of the symbols that stand for each. */
    private static Expr escapes(Expr anyHit) {
        return Algebra.product(Algebra.walk(anyHit)
                .filter(Expr.Ref.class::isInstance)
                .distinct()
                .sorted(Comparator.comparing(
                        part -> ((Expr.Ref) part).quantity().symbol().text()))
                .toList());
    }
}
