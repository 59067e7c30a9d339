package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Derivative;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Unknown;

/**
 * A closure's equations as the parts of a Java class.
 *
 * @param equations the Javadoc's lines
 * @param listUnknowns statements that add them to a list, where they are too many for one expression
 * @param heldSize the code for the length of the array of held sums; empty if there are none
 */
public record EquationsPlan(
        String name,
        String assumption,
        List<String> equations,
        List<String> unknowns,
        List<Statement> listUnknowns,
        List<ClassFields.Field> fields,
        List<Statement> evaluate,
        String heldSize,
        List<Statement> hold,
        List<Statement> jacobianProduct,
        List<Statement> curvature) {
    /** Of source, which stays well within the 65,535 bytes that a method's code may have. */
    private static final int METHOD_LENGTH = 60_000;

    private static final int MANY_UNKNOWNS = 300;

    static EquationsPlan of(String name, ClosureKind kind, Derived.Equations system, CheckedModel model) {
        return Optional.of(system)
                .filter(any -> system.equations().size() < MANY_UNKNOWNS)
                .map(any -> of(name, kind, system, model, false))
                .filter(plan -> Stream.of(plan.evaluate, plan.jacobianProduct, plan.curvature)
                        .allMatch(body -> MethodParts.length(body) < METHOD_LENGTH))
                .orElseGet(() -> of(name, kind, system, model, true));
    }

    private static EquationsPlan of(
            String name, ClosureKind kind, Derived.Equations system, CheckedModel model, boolean large) {
        ClassFields fields = new ClassFields(
                model.bindings(),
                system.equations().stream().map(Derived.Equation::quantity).toList(),
                large);
        boolean overNodes = system.sites() == Closure.Sites.NODES;

        MethodBody evaluate = new MethodBody(fields, overNodes, null);
        evaluate.assign(each(system, (change, domain) -> change), system.flows());

        List<Quantity> held = new ArrayList<>();
        MethodBody product = new MethodBody(fields, overNodes, held);
        product.assign(each(system, new Derivative("own", "own", new Derivative("others", "others"))::of), List.of());
        MethodBody hold = new MethodBody(fields, overNodes, null);
        if (!held.isEmpty()) {
            hold.hold(held);
        }

        Derivative along = new Derivative("v", "d");
        MethodBody curvature = new MethodBody(fields, overNodes, null);
        curvature.assign(each(system, (change, domain) -> along.of(along.of(change, domain), domain)), List.of());

        String heldSize = held.isEmpty() ? "" : (held.size() == 1 ? "" : held.size() + " * ") + fields.sites();
        List<String> unknowns = system.equations().stream()
                .map(equation -> code(equation.unknown()))
                .toList();
        return new EquationsPlan(
                name,
                JavaText.comment(kind.assumption()),
                EquationPrinter.text(system, model.bindings()).stream()
                        .map(JavaText::comment)
                        .toList(),
                unknowns,
                large
                        ? MethodParts.of(unknowns.stream()
                                .map(code -> Statement.line("all.add(" + code + ");"))
                                .toList())
                        : List.of(),
                fields.all(),
                evaluate.statements(),
                heldSize,
                hold.statements(),
                product.statements(),
                curvature.statements());
    }

    private static Map<Quantity, Expr> each(
            Derived.Equations system, BiFunction<Expr, Unknown.Domain, Expr> transform) {
        Map<Quantity, Expr> values = new LinkedHashMap<>();
        system.equations()
                .forEach(equation -> values.put(
                        equation.quantity(),
                        transform.apply(equation.change(), equation.quantity().domain())));
        return values;
    }

    private static String code(Unknown unknown) {
        return "new Unknown(Unknown.Role." + unknown.role() + ", Unknown.Domain." + unknown.domain() + ", "
                + unknown.compartment() + ", " + unknown.partner() + ")";
    }
}
