package org.epigraph.language.generator;

import static org.epigraph.language.generator.StatementCalls.call;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Derivative;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.IntervalStep;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.ChangingFactor;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.model.Observed;
import org.epigraph.language.printing.Ascii;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.RateFactors;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** Turns a checked model into the plan of its class. */
final class ModelPlanner implements StatementCalls.Values {
    private static final String SPI = "org.epigraph.runtime.spi.";

    private final CheckedModel model;
    private final String className;
    private final JavaNames variables =
            new JavaNames(false, "given", "people", "i", "j", "now", "terms", StatementCalls.SCENARIO);
    private final JavaNames setters =
            new JavaNames(false, "withNetwork", "withDirectory", "withInitial", "withInitialNodes");
    private final JavaNames classes;
    private final JavaFormulas formulas = new JavaFormulas(this::variable);
    private final Map<Object, List<String>> declarations = new LinkedHashMap<>();
    private final List<EquationsPlan> equations = new ArrayList<>();

    ModelPlanner(CheckedModel model, String className) {
        this.model = model;
        this.className = className;
        this.classes = new JavaNames(true, className.toLowerCase(Locale.ROOT));
    }

    private String variable(Expr part) {
        return part instanceof Expr.Parameter parameter
                ? variables.of(
                        model.bindings().origin(parameter),
                        parameter.equals(Expr.Parameter.PEOPLE) ? "everyone" : parameter.name())
                : AttributeCode.of(part)
                        .map(code -> variables.of(code.key(), code.preferredName()) + code.index())
                        .orElse(null);
    }

    ModelPlan plan(String packageName) {
        List<ModelPlan.ParameterPlan> parameters = parameters();
        List<String> calls = schemeCalls();
        model.series().forEach(series -> calls.add(call("series", StatementCalls.options(series.arguments()))));
        model.network().ifPresent(network -> calls.add(call("on", network(network.term()))));
        calls.add(call("closure", closure(model.closure(), model.inAllScenarios())));
        StatementCalls statements = new StatementCalls(this);
        model.setup().forEach(statement -> calls.addAll(statement.accept(statements)));
        model.analyses().forEach(analysis -> calls.add(statements.ask(analysis)));
        return new ModelPlan(
                packageName,
                imports(),
                className,
                JavaText.comment(model.name() + ": " + model.title() + "."),
                model.comment().stream().map(JavaText::comment).toList(),
                model.bindings().has(Expr.Parameter.PEOPLE) ? variable(Expr.Parameter.PEOPLE) : "",
                parameters,
                model.stated().compartments().stream()
                        .skip(1)
                        .map(this::compartment)
                        .toList(),
                declarations.values().stream().flatMap(List::stream).toList(),
                call(
                        "new Definition",
                        Lists.join(List.of(model.name()), model.scheme().compartments()).stream()
                                .map(JavaText::literal)),
                calls,
                equations);
    }

    private List<String> schemeCalls() {
        CheckedScheme scheme = model.scheme();
        IntFunction<String> name = c -> JavaText.literal(scheme.compartments().get(c));
        List<String> calls = new ArrayList<>();
        calls.add(call("infected", scheme.infected().stream().map(name::apply)));
        if (!scheme.layers().isEmpty()) {
            calls.add(call("layers", scheme.layers().stream().map(JavaText::literal)));
        }
        for (CheckedScheme.Move move : scheme.moves()) {
            RateFactors rate = move.steady();
            String from = name.apply(move.from());
            String to = name.apply(move.to());
            String constant = number(rate.constant());
            calls.add(move.hazard().accept(new Hazard.Visitor<>() {
                @Override
                public String spontaneous(Hazard.Spontaneous hazard) {
                    return call("spontaneous", from, to, constant);
                }

                @Override
                public String perContact(Hazard.PerContact hazard) {
                    return call(
                            "contact",
                            from,
                            to,
                            constant,
                            name.apply(hazard.by()),
                            StatementCalls.constant(hazard.layer()));
                }
            }));
            if (rate.varies()) {
                calls.add(call(
                        "times",
                        Stream.of(rate.node(), rate.source(), rate.link())
                                .map(factor -> factor.equals(Algebra.ONE) ? "null" : declared(factor))));
            }
            move.changing().ifPresent(factor -> calls.add(call("times", changing(factor))));
        }
        return calls;
    }

    private List<ModelPlan.ParameterPlan> parameters() {
        List<ModelPlan.ParameterPlan> parameters = new ArrayList<>();
        model.bindings().settable().forEach(parameter -> {
            String key = model.bindings().key(parameter);
            String preferredName =
                    (key.equals(parameter.name()) ? "" : "File") + JavaNames.capitalised(Ascii.of(parameter.name()));
            parameters.add(new ModelPlan.ParameterPlan(
                    formulas.print(parameter),
                    JavaText.literal(key),
                    formulas.print(model.bindings().definitions().get(parameter)),
                    setters.of(parameter, "with" + preferredName),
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

    @Override
    public String number(Expr formula) {
        return formulas.print(formula);
    }

    @Override
    public String byNode(Expr formula) {
        return Algebra.attributes(formula).isEmpty() ? number(formula) : declared(formula);
    }

    @Override
    public String name(Expr.Parameter parameter) {
        return JavaText.literal(model.bindings().key(parameter));
    }

    private String network(NetworkTerm network) {
        StringBuilder code = new StringBuilder(call("Network.of", JavaText.literal(network.form())));
        network.arguments()
                .forEach((name, value) -> code.append('.').append(call("with", JavaText.literal(name), option(value))));
        return code.toString();
    }

    private String option(Object value) {
        if (value instanceof NetworkTerm inner) {
            return network(inner);
        }
        return value instanceof Expr formula ? number(formula) : StatementCalls.constant(value);
    }

    @Override
    public String declared(Expr formula) {
        String name = variables.of(
                List.of(formula),
                Algebra.attributes(formula).stream()
                        .findFirst()
                        .map(first -> "by" + JavaNames.capitalised(first.name()))
                        .orElse("formula"));
        List<String> reads = reads(formula);
        String inputs = Algebra.parameters(formula).stream()
                .map(parameter -> ", " + variable(parameter))
                .collect(Collectors.joining());
        declarations.putIfAbsent(
                formula,
                Lists.join(
                        List.of("Definition.Formula " + name + " = new Definition.Formula(people -> {"),
                        reads,
                        List.of("    return (i, j) -> " + formulas.print(formula) + ";", "}" + inputs + ");")));
        return name;
    }

    @Override
    public String observation(Observed line) {
        List<Expr.Parameter> terms = line.terms();
        JavaFormulas inTerms = inTerms(terms);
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
        declarations.put(
                line,
                List.of(
                        "Definition.Observation " + name + " = new Definition.Observation("
                                + JavaText.literal(line.column()) + ", " + JavaText.literal(line.distribution()) + ",",
                        "        terms -> new double[][] {" + rows + "}"
                                + terms.stream().map(term -> ", " + name(term)).collect(Collectors.joining())
                                + ");"));
        return name;
    }

    private static JavaFormulas inTerms(List<Expr.Parameter> terms) {
        return new JavaFormulas(part -> part instanceof Expr.Parameter ? "terms[" + terms.indexOf(part) + "]" : null);
    }

    @Override
    public String goal(AnalysisArgument.Goal goal) {
        List<Expr> values = List.of(goal.goal(), goal.condition(), goal.shortfall());
        List<Expr.Parameter> terms = values.stream()
                .flatMap(value -> Algebra.parameters(value).stream())
                .distinct()
                .toList();
        return call(
                "new Definition.Goal",
                Stream.concat(
                        Stream.of(values.stream()
                                .map(inTerms(terms)::print)
                                .collect(Collectors.joining(", ", "terms -> new double[] {", "}"))),
                        terms.stream().map(this::name)));
    }

    /** The call on the moment that gives a term which changes, or a part which does not. */
    private String term(Expr part) {
        Function<String, String> number =
                compartment -> Integer.toString(model.scheme().compartments().indexOf(compartment));
        String subset = part instanceof Expr.Counted counted
                ? Integer.toString(model.subsets().indexOf(counted.where()) + 1)
                : "";
        if (part instanceof Expr.Share share) {
            String compartment = number.apply(share.compartment());
            return share.isOwn()
                    ? call("ownShare", compartment, "i")
                    : subset.equals("0") ? call("share", compartment) : call("share", compartment, subset);
        }
        if (part instanceof Expr.Flow flow) {
            return call("flow", number.apply(flow.from()), number.apply(flow.to()), subset);
        }
        return part instanceof Expr.Time
                ? "time()"
                : part instanceof Expr.Series
                        ? "series(" + model.series().indexOf(part) + ")"
                        : call("of", number(part));
    }

    private List<String> reads(Expr formula) {
        return Algebra.walk(formula)
                .flatMap(part -> AttributeCode.of(part).stream())
                .map(code -> "    " + code.type() + " " + variables.of(code.key(), code.preferredName()) + " = people."
                        + code.call() + ";")
                .distinct()
                .toList();
    }

    /** The variable that holds a formula which changes, in interval arithmetic. */
    @Override
    public String changing(Expr formula) {
        ChangingFactor factor = new ChangingFactor(formula);
        String name = variables.of(factor, "changing");
        String value = IntervalStep.fold(
                formula,
                part -> "now." + term(part),
                (step, operands) -> operands.get(0) + "." + step.method() + "("
                        + String.join(", ", operands.subList(1, operands.size())) + ")");
        declarations.putIfAbsent(
                factor,
                Lists.join(
                        List.of("Definition.Changing " + name + " = new Definition.Changing(people -> {"),
                        reads(formula),
                        List.of(
                                "    return (now, i, j) -> " + value + ";",
                                "}"
                                        + factor.reads().stream()
                                                .map(term -> ", Definition.Reads." + term)
                                                .collect(Collectors.joining())
                                        + ");")));
        return name;
    }

    @Override
    public String closure(ClosureUse use) {
        return closure(use, model.situation());
    }

    private String closure(ClosureUse use, Situation situation) {
        Optional<Misfit> misfit = Closures.misfit(use.kind(), use.arguments().keySet(), situation);
        if (misfit.isPresent()) {
            return call(
                    "Closure.unfit",
                    JavaText.literal(use.label()),
                    JavaText.literal(misfit.get().reason()));
        }
        Derived derived = Closures.derive(use.kind(), situation, use.arguments());
        if (derived instanceof Derived.Tabulated tabulated) {
            return call(
                    "Closure." + tabulated.factory(),
                    Stream.concat(
                            Stream.of(JavaText.literal(use.label())),
                            tabulated.arguments().stream().map(this::number)));
        }
        Derived.Equations system = (Derived.Equations) derived;
        String name =
                classes.of(equations.size(), JavaNames.capitalised(use.kind().name()) + "Equations");
        equations.add(EquationsPlanner.plan(name, use.kind(), system, model));
        return "Closure.equations(" + JavaText.literal(use.label()) + ", Closure.Sites." + system.sites() + ", " + name
                + ".VARIABLES, " + name + ".PROPERTIES, " + name + "::new)";
    }
}
