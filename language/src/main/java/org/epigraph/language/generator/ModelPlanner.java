package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Derivative;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.IntervalStep;
import org.epigraph.language.closures.Closures;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.Clause;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.printing.Ascii;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.RateFactors;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** Turns a checked model into the plan of its class. */
final class ModelPlanner {
    private static final String SPI = "org.epigraph.runtime.spi.";

    private final CheckedModel model;
    private final String className;
    private final JavaNames variables = new JavaNames(false, "given", "people", "i", "j", "now", "terms");
    private final JavaNames setters =
            new JavaNames(false, "withNetwork", "withDirectory", "withInitial", "withInitialNodes");
    private final JavaNames classes;
    private final JavaFormulas formulas = new JavaFormulas(this::variable);
    private final Map<Object, List<String>> byNode = new LinkedHashMap<>();
    private final List<EquationsPlan> equations = new ArrayList<>();

    ModelPlanner(CheckedModel model, String className) {
        this.model = model;
        this.className = className;
        this.classes = new JavaNames(true, className.toLowerCase(Locale.ROOT));
    }

    private String variable(Expr part) {
        return part instanceof Expr.Parameter parameter
                ? variables.of(model.bindings().origin(parameter), parameter.name())
                : AttributeCode.of(part)
                        .map(code -> variables.of(code.key(), code.wish()) + code.index())
                        .orElse(null);
    }

    ModelPlan plan(String packageName) {
        List<ModelPlan.ParameterPlan> parameters = parameters();
        CheckedScheme scheme = model.scheme();
        IntFunction<String> name = scheme.compartments()::get;
        List<String> calls = new ArrayList<>();
        calls.add(call("infected", scheme.infected().stream().map(name::apply).toArray()));
        if (!scheme.layers().isEmpty()) {
            calls.add(call("layers", scheme.layers().toArray()));
        }
        for (CheckedScheme.Move move : scheme.moves()) {
            RateFactors rate = move.steady();
            calls.add(
                    move.spontaneous()
                            ? call("spontaneous", name.apply(move.from()), name.apply(move.to()), rate.constant())
                            : call(
                                    "contact",
                                    name.apply(move.from()),
                                    name.apply(move.to()),
                                    rate.constant(),
                                    name.apply(move.by()),
                                    move.layer()));
            if (rate.varies()) {
                calls.add(Stream.of(rate.node(), rate.source(), rate.link())
                        .map(factor -> factor.equals(Algebra.ONE) ? "null" : declared(factor))
                        .collect(Collectors.joining(", ", "times(", ")")));
            }
            move.changing().ifPresent(factor -> calls.add(call("times", new Clause.Changing(factor))));
        }
        model.series()
                .forEach(series -> calls.add(call(
                        "series",
                        series.arguments().entrySet().stream()
                                .flatMap(argument -> Stream.of(argument.getKey(), argument.getValue()))
                                .toArray())));
        model.network().ifPresent(network -> calls.add(call("on", network.term())));
        calls.add(call("closure", model.closure()));
        Lists.join(model.setup(), model.analyses())
                .forEach(clause ->
                        calls.add(call(clause.method(), clause.arguments().toArray())));
        return new ModelPlan(
                packageName,
                imports(),
                className,
                JavaText.comment(model.name() + ": " + model.title() + "."),
                model.comment().stream().map(JavaText::comment).toList(),
                parameters,
                model.stated().compartments().stream()
                        .skip(1)
                        .map(this::compartment)
                        .toList(),
                byNode.values().stream().flatMap(List::stream).toList(),
                call(
                        "new Definition",
                        Lists.join(List.of(model.name()), scheme.compartments()).toArray()),
                calls,
                equations);
    }

    private List<ModelPlan.ParameterPlan> parameters() {
        List<ModelPlan.ParameterPlan> parameters = new ArrayList<>();
        model.bindings().settable().forEach(parameter -> {
            String key = model.bindings().key(parameter);
            String wish =
                    (key.equals(parameter.name()) ? "" : "File") + JavaNames.capitalised(Ascii.of(parameter.name()));
            parameters.add(new ModelPlan.ParameterPlan(
                    formulas.print(parameter),
                    JavaText.literal(key),
                    formulas.print(model.bindings().definitions().get(parameter)),
                    setters.of(parameter, "with" + wish),
                    JavaText.comment(key)));
        });
        return parameters;
    }

    private ModelPlan.CompartmentPlan compartment(String name) {
        return new ModelPlan.CompartmentPlan(
                JavaText.literal(name),
                setters.of(name, "withInitial" + JavaNames.capitalised(Ascii.of(name))),
                JavaText.comment(name));
    }

    private List<String> imports() {
        Set<String> imports = new TreeSet<>(
                List.of("org.epigraph.runtime.Model", SPI + "Closure", SPI + "Definition", SPI + "Parameters"));
        model.network().ifPresent(network -> imports.add("org.epigraph.runtime.Network"));
        if (!equations.isEmpty()) {
            imports.addAll(List.of("java.util.List", SPI + "Equations", SPI + "Population"));
        }
        if (equations.stream()
                .flatMap(plan -> plan.fields().stream())
                .anyMatch(field -> field.type().equals("Layer"))) {
            imports.add(SPI + "Layer");
        }
        return List.copyOf(imports);
    }

    private String call(String method, Object... arguments) {
        return method + Stream.of(arguments).map(this::code).collect(Collectors.joining(", ", "(", ")"));
    }

    private String code(Object value) {
        if (value instanceof String text) {
            return JavaText.literal(text);
        }
        if (value instanceof Expr formula) {
            return formulas.print(formula);
        }
        if (value instanceof Clause.ByNode varying) {
            return declared(varying.formula());
        }
        if (value instanceof Clause.Changing changing) {
            return bounded(changing.formula());
        }
        if (value instanceof Clause.Named named) {
            return JavaText.literal(model.bindings().key(named.parameter()));
        }
        if (value instanceof NetworkTerm network) {
            StringBuilder code = new StringBuilder(call("Network.of", network.form()));
            network.arguments().forEach((name, argument) -> code.append('.').append(call("with", name, argument)));
            return code.toString();
        }
        if (value instanceof ClosureUse closure) {
            return closure(closure);
        }
        if (value instanceof List<?> list) {
            return list.stream()
                    .map(this::code)
                    .collect(Collectors.joining(
                            ", ",
                            "new " + (list.stream().allMatch(ClosureUse.class::isInstance) ? "Closure" : "Object")
                                    + "[] {",
                            "}"));
        }
        if (value instanceof Clause.Estimated estimated) {
            return "new Definition.Estimate(" + code(new Clause.Named(estimated.parameter())) + ", "
                    + (estimated.bounds().isEmpty()
                            ? "0.0, Double.POSITIVE_INFINITY"
                            : code(estimated.bounds().get(0)) + ", "
                                    + code(estimated.bounds().get(1)))
                    + ", " + estimated.shapesCourse() + ")";
        }
        if (value instanceof Clause.Observed observed) {
            return observation(observed);
        }
        if (value instanceof Boolean || value instanceof Integer || value instanceof Double) {
            return value.toString();
        }
        throw new IllegalStateException("no Java for " + value);
    }

    /** The variable that holds a formula in attributes. */
    private String declared(Expr formula) {
        String name = variables.of(
                List.of(formula),
                "by" + JavaNames.capitalised(Algebra.attributes(formula).get(0).name()));
        List<String> reads = reads(formula);
        String inputs = Algebra.parameters(formula).stream()
                .map(parameter -> ", " + variable(parameter))
                .collect(Collectors.joining());
        byNode.putIfAbsent(
                formula,
                Lists.join(
                        List.of("Definition.Formula " + name + " = new Definition.Formula(people -> {"),
                        reads,
                        List.of("    return (i, j) -> " + formulas.print(formula) + ";", "}" + inputs + ");")));
        return name;
    }

    private String observation(Clause.Observed line) {
        List<Expr.Parameter> terms = line.terms();
        JavaFormulas inTerms =
                new JavaFormulas(part -> part instanceof Expr.Parameter ? "terms[" + terms.indexOf(part) + "]" : null);
        String name = variables.of(line, "observed");
        String rows = line.arguments().stream()
                .map(argument -> Stream.concat(
                                Stream.of(argument),
                                terms.stream()
                                        .map(term -> Derivative.inParameters(
                                                        other -> other.equals(term) ? Algebra.ONE : Algebra.ZERO)
                                                .of(argument, IndexSet.WHOLE)))
                        .map(inTerms::print)
                        .collect(Collectors.joining(", ", "{", "}")))
                .collect(Collectors.joining(", "));
        byNode.put(
                line,
                List.of(
                        "Definition.Observation " + name + " = new Definition.Observation(" + code(line.column()) + ", "
                                + code(line.distribution()) + ",",
                        "        terms -> new double[][] {" + rows + "}"
                                + terms.stream()
                                        .map(term -> ", " + code(new Clause.Named(term)))
                                        .collect(Collectors.joining())
                                + ");"));
        return name;
    }

    private List<String> reads(Expr formula) {
        return Algebra.walk(formula)
                .flatMap(part -> AttributeCode.of(part).stream())
                .map(code -> "    " + code.type() + " " + variables.of(code.key(), code.wish()) + " = people."
                        + code.call() + ";")
                .distinct()
                .toList();
    }

    /** The variable that holds a formula which changes, in interval arithmetic. */
    private String bounded(Expr formula) {
        String name = variables.of(new Clause.Changing(formula), "changing");
        String value = IntervalStep.fold(
                formula,
                part -> "now."
                        + (part instanceof Expr.Time
                                ? "time()"
                                : part instanceof Expr.Share share
                                        ? "share("
                                                + model.scheme().compartments().indexOf(share.compartment()) + ")"
                                        : part instanceof Expr.Series
                                                ? "series(" + model.series().indexOf(part) + ")"
                                                : call("of", part)),
                (step, operands) -> operands.get(0) + "." + step.method() + "("
                        + String.join(", ", operands.subList(1, operands.size())) + ")");
        byNode.putIfAbsent(
                new Clause.Changing(formula),
                Lists.join(
                        List.of("Definition.Changing " + name + " = new Definition.Changing(people -> {"),
                        reads(formula),
                        List.of(
                                "    return (now, i, j) -> " + value + ";",
                                "}"
                                        + new Clause.Changing(formula)
                                                .reads().stream()
                                                        .map(term -> ", Definition.Reads." + term)
                                                        .collect(Collectors.joining())
                                        + ");")));
        return name;
    }

    private String closure(ClosureUse use) {
        Optional<Misfit> misfit = Closures.misfit(use.kind(), model.situation());
        if (misfit.isPresent()) {
            return call("Closure.unfit", use.label(), misfit.get().reason());
        }
        Derived derived = Closures.derive(use.kind(), model.situation(), use.arguments());
        if (derived instanceof Derived.Tabulated tabulated) {
            return call(
                    "Closure." + tabulated.factory(),
                    Lists.join(List.of(use.label()), tabulated.arguments()).toArray());
        }
        Derived.Equations system = (Derived.Equations) derived;
        String name =
                classes.of(equations.size(), JavaNames.capitalised(use.kind().name()) + "Equations");
        equations.add(EquationsPlanner.plan(name, use.kind(), system, model));
        return "Closure.equations(" + JavaText.literal(use.label()) + ", Closure.Sites." + system.sites() + ", " + name
                + ".VARIABLES, " + name + ".PROPERTIES, " + name + "::new)";
    }
}
