package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Adjoint;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Derivative;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.EquationPrinter;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/** Turns a closure's equations, and all their derivatives, into the plan of a class. */
final class EquationsPlanner {
    /** Of source, which stays well within the 65,535 bytes that a method's code may have. */
    private static final int METHOD_LENGTH = 60_000;

    private static final int MANY_UNKNOWNS = 300;

    /** The derivative of a formula can be as long as its square. */
    private static final int LONG_FORMULA = 100;

    private final Derived.Equations system;
    private final CheckedModel model;
    private final ClassFields fields;
    private final List<EquationsPlan.Method> methods = new ArrayList<>();

    private EquationsPlanner(Derived.Equations system, CheckedModel model, boolean large) {
        this.system = system;
        this.model = model;
        this.fields = new ClassFields(
                model,
                system.equations().stream().map(Derived.Equation::quantity).toList(),
                system.sites() == Closure.Sites.NODES,
                large);
    }

    static EquationsPlan plan(String name, ClosureKind kind, Derived.Equations system, CheckedModel model) {
        if (system.equations().size() < MANY_UNKNOWNS) {
            EquationsPlan plan = new EquationsPlanner(system, model, false).plan(name, kind);
            if (plan.methods().stream().allMatch(method -> MethodParts.length(method.body()) < METHOD_LENGTH)) {
                return plan;
            }
        }
        return new EquationsPlanner(system, model, true).plan(name, kind);
    }

    private EquationsPlan plan(String name, ClosureKind kind) {
        add(
                "start(Seeds seeds, double[] out)",
                MethodBody.rare(fields).assign(each(Derived.Equation::start), List.of()));
        List<Quantity> held = new ArrayList<>();
        MethodBody product = MethodBody.frequent(fields, held)
                .assign(changes(new Derivative("own", "own", new Derivative("others", "others"))::of), List.of());
        addEvaluation(held);
        if (!held.isEmpty()) {
            add(
                    "hold(double[] x, double[] held)",
                    MethodBody.frequent(fields, null).hold(held));
        }
        add("jacobianProduct(double[] x, double[] held, double[] own, double[] others, double[] out)", product);
        addTransposed();
        Derivative along = new Derivative("v", "d");
        add(
                "curvature(double[] x, double[] v, double[] out)",
                MethodBody.rare(fields)
                        .assign(changes((change, domain) -> along.of(along.of(change, domain), domain)), List.of()));
        addParameters();
        String heldSize = held.isEmpty() ? "" : (held.size() == 1 ? "" : held.size() + " * ") + fields.sites();
        List<String> variables = system.equations().stream()
                .map(equation -> code(equation.variable()))
                .toList();
        return new EquationsPlan(
                name,
                JavaText.comment(kind.assumption()),
                EquationPrinter.text(system, model.bindings()).stream()
                        .map(JavaText::comment)
                        .toList(),
                variables,
                fields.large
                        ? MethodParts.of(variables.stream()
                                .map(code -> Statement.line("all.add(" + code + ");"))
                                .toList())
                        : List.of(),
                Stream.of(Property.values())
                        .filter(property -> property == Property.VARIES_IN_TIME
                                ? fields.readsTime
                                : system.properties().contains(property))
                        .map(property -> "Property." + property)
                        .toList(),
                fields.all(),
                heldSize,
                methods);
    }

    private void add(String signature, MethodBody body) {
        methods.add(new EquationsPlan.Method("void " + signature, body.statements()));
    }

    /** Where a node needs only its sums over neighbours, the formulas stand in {@code evaluateLocally} alone. */
    private void addEvaluation(List<Quantity> held) {
        String evaluate = "evaluate(double[] x, double[] out, double[] flows)";
        Map<Quantity, Expr> changes = each(Derived.Equation::change);
        Optional<MethodBody.Split> split = !held.isEmpty()
                        && !fields.large
                        && !model.situation().clock().discrete()
                        && system.properties().contains(Property.NEIGHBOURS_ONLY)
                ? MethodBody.split(fields, held, changes, system.flows())
                : Optional.empty();
        if (split.isEmpty()) {
            add(evaluate, MethodBody.frequent(fields, null).assign(changes, system.flows()));
            return;
        }
        methods.add(new EquationsPlan.Method("void " + evaluate, split.get().whole()));
        methods.add(new EquationsPlan.Method("boolean evaluatesLocally()", List.of(Statement.line("return true;"))));
        methods.add(new EquationsPlan.Method(
                "void evaluateLocally(double[] x, double[] held, double[] out, double[] sums, int from, int to)",
                split.get().local()));
    }

    private void addTransposed() {
        Adjoint adjoint = new Adjoint(each(Derived.Equation::change), "w");
        add(
                "transposedProduct(double[] x, double[] w, double[] own, double[] others)",
                MethodBody.rare(fields)
                        .assignAll(
                                Map.of(
                                        "own",
                                        each(equation -> adjoint.weight(equation.quantity(), false)),
                                        "others",
                                        each(equation -> adjoint.weight(equation.quantity(), true))),
                                List.of()));
    }

    private void addParameters() {
        Bindings bindings = model.bindings();
        if (Stream.concat(
                                bindings.definitions().values().stream(),
                                model.scheme().moves().stream().map(CheckedScheme.Move::rate))
                        .anyMatch(formula -> Algebra.walk(formula).count() > LONG_FORMULA)
                || model.scheme().moves().stream()
                        .anyMatch(move ->
                                !Algebra.parameters(move.factors().link()).isEmpty())) {
            return;
        }
        Map<Expr.Parameter, Integer> numbers = new LinkedHashMap<>();
        bindings.settable().forEach(parameter -> numbers.put(parameter, numbers.size()));
        Function<Expr.Parameter, Expr> slopes = parameter -> parameter.equals(Expr.Parameter.PEOPLE)
                ? Algebra.ZERO
                : new Expr.Slope(numbers.get(bindings.origin(parameter)));
        Derivative slope = Derivative.inParameters(slopes);
        MethodBody body = MethodBody.rare(fields);
        numbers.forEach((parameter, number) -> {
            Expr inherited = slope.of(bindings.definitions().get(parameter), IndexSet.WHOLE);
            if (!inherited.equals(Algebra.ZERO)) {
                body.increase("overridden[" + number + "]", "slopes[" + number + "]", inherited);
            }
        });
        methods.add(new EquationsPlan.Method(
                "boolean parameterProduct(double[] x, double[] slopes, boolean[] overridden, double[] out)",
                Lists.join(
                        body.assign(changes(slope::of), List.of()).statements(),
                        List.of(Statement.line("return true;")))));
        if (model.analyses().stream()
                .anyMatch(clause -> List.of("fit", "sensitivity").contains(clause.keyword()))) {
            Derivative both = Derivative.inParameters(slopes, "v");
            List<Expr> flows = system.flows().stream()
                    .map(flow -> both.of(flow, fields.overNodes ? IndexSet.SITE : IndexSet.WHOLE))
                    .toList();
            methods.add(new EquationsPlan.Method(
                    "boolean tangent(double[] x, double[] v, double[] slopes, double[] out, double[] flows)",
                    Lists.join(
                            MethodBody.frequent(fields, null)
                                    .assign(changes(both::of), flows)
                                    .statements(),
                            List.of(Statement.line("return true;")))));
        }
    }

    private Map<Quantity, Expr> changes(BiFunction<Expr, IndexSet, Expr> transform) {
        return each(equation ->
                transform.apply(equation.change(), equation.quantity().domain()));
    }

    private Map<Quantity, Expr> each(Function<Derived.Equation, Expr> value) {
        Map<Quantity, Expr> values = new LinkedHashMap<>();
        system.equations().forEach(equation -> values.put(equation.quantity(), value.apply(equation)));
        return values;
    }

    private static String code(Variable variable) {
        return "Variable.of(IndexSet." + variable.over() + ", " + variable.compartment()
                + (variable.partner() < 0 ? "" : ", " + variable.partner()) + ")"
                + (variable.isWeighted() ? ".weighted()" : "") + (variable.isObserved() ? ".observed()" : "")
                + (variable.total() < 0 ? "" : ".conserved(" + variable.total() + ", " + variable.multiplicity() + ")");
    }
}
