package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.model.Action;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Estimated;
import org.epigraph.language.model.Observed;
import org.epigraph.language.model.Setup;

/** Writes a model's statements and analyses as calls on the runtime's {@code Definition}. */
final class StatementCalls implements Setup.Visitor<List<String>> {
    /** The Java for the values in a call. Asking for one may declare a variable or a class. */
    interface Values {
        String number(Expr formula);

        /** A formula that may read attributes. */
        String byNode(Expr formula);

        String changing(Expr formula);

        String name(Expr.Parameter parameter);

        String closure(ClosureUse use);

        String observation(Observed line);

        String goal(AnalysisArgument.Goal goal);

        /** The variable that holds a formula in attributes, though it may have none. */
        String declared(Expr formula);
    }

    /** The variable on which the statements of a scenario are made. */
    static final String SCENARIO = "scenario";

    private final Values java;

    StatementCalls(Values java) {
        this.java = java;
    }

    static String call(String method, String... arguments) {
        return call(method, Stream.of(arguments));
    }

    static String call(String method, Stream<String> arguments) {
        return arguments.collect(Collectors.joining(", ", method + "(", ")"));
    }

    /** The options of a table or a series: each name, then its text, number or truth value. */
    static Stream<String> options(Map<String, Object> options) {
        return options.entrySet().stream()
                .flatMap(option -> Stream.of(JavaText.literal(option.getKey()), constant(option.getValue())));
    }

    static String constant(Object value) {
        return value instanceof String text ? JavaText.literal(text) : value.toString();
    }

    @Override
    public List<String> discreteTime(Setup.DiscreteTime time) {
        return Stream.concat(
                        Stream.of(call("discrete", constant(time.reinfection()))),
                        time.contacts().map(count -> call("contacts", java.number(count))).stream())
                .toList();
    }

    @Override
    public List<String> start(Setup.Start start) {
        return List.of(call("start", constant(start.date())));
    }

    @Override
    public List<String> stages(Setup.Stages stages) {
        return List.of(call("stages", constant(stages.compartment()), java.number(stages.count())));
    }

    @Override
    public List<String> initialShare(Setup.InitialShare initial) {
        return List.of(call("initial", constant(initial.compartment()), java.byNode(initial.share())));
    }

    @Override
    public List<String> initialNodes(Setup.InitialNodes initial) {
        return List.of(call(
                "initialNodes",
                Stream.concat(Stream.of(initial.compartment()), initial.nodes().stream())
                        .map(JavaText::literal)));
    }

    @Override
    public List<String> initialAtDegree(Setup.InitialAtDegree initial) {
        return List.of(call(
                "initialAtDegree",
                constant(initial.compartment()),
                constant(initial.degree()),
                java.number(initial.share())));
    }

    @Override
    public List<String> initialPeople(Setup.InitialPeople initial) {
        return List.of(call(
                "initialPeople",
                Stream.concat(
                        Stream.of(constant(initial.compartment()), java.number(initial.count())),
                        initial.groups().stream().map(JavaText::literal))));
    }

    @Override
    public List<String> subset(Setup.Subset subset) {
        return List.of(call("subset", java.declared(subset.condition())));
    }

    @Override
    public List<String> output(Setup.Output output) {
        return List.of(call("output", constant(output.name()), java.changing(output.formula())));
    }

    @Override
    public List<String> prior(Setup.Prior prior) {
        return List.of(call(
                "prior",
                Stream.concat(
                        Stream.of(java.name(prior.parameter()), constant(prior.family())),
                        prior.arguments().stream().map(java::number))));
    }

    @Override
    public List<String> scenario(Setup.Scenario scenario) {
        List<String> chain = new ArrayList<>(List.of(SCENARIO + " -> " + SCENARIO));
        scenario.values()
                .forEach((parameter, value) ->
                        chain.add(call("setFromStart", java.name(parameter), java.number(value))));
        scenario.statements().forEach(statement -> chain.addAll(statement.accept(this)));
        return List.of(call("scenario", constant(scenario.name()), String.join(".", chain)));
    }

    @Override
    public List<String> change(Setup.Change change) {
        String line = constant(change.line());
        return List.of(
                change.trigger()
                        .match(
                                at -> call("at", Stream.concat(at.formulas().map(java::number), Stream.of(line))),
                                when -> call("when", java.changing(when.condition()), line)),
                change.action()
                        .match(
                                this::assignment,
                                move -> call(
                                        "move",
                                        java.byNode(move.share()),
                                        constant(move.from()),
                                        constant(move.to()))));
    }

    private String assignment(Action.Assign set) {
        return call(
                "set",
                Stream.concat(
                        Stream.of(java.name(set.parameter()), java.number(set.value())),
                        set.duration().map(java::number).stream()));
    }

    @Override
    public List<String> groupBy(Setup.GroupBy groups) {
        return List.of(call("groupBy", java.byNode(groups.key())));
    }

    String ask(CheckedAnalysis analysis) {
        List<String> arguments = new ArrayList<>(List.of(constant(analysis.keyword())));
        analysis.arguments().forEach((name, argument) -> arguments.add(argument.accept(new NamedArgument(name))));
        return call("ask", arguments.stream());
    }

    /** Writes one argument of an analysis as its name and its value. */
    private final class NamedArgument implements AnalysisArgument.Visitor<String> {
        private final String name;

        NamedArgument(String name) {
            this.name = name;
        }

        private static String pair(String name, String value) {
            return constant(name) + ", " + value;
        }

        private static String array(String type, Stream<String> entries) {
            return entries.collect(Collectors.joining(", ", "new " + type + "[] {", "}"));
        }

        @Override
        public String numeric(AnalysisArgument.Numeric argument) {
            return pair(name, java.number(argument.formula()));
        }

        @Override
        public String flag() {
            return pair(name, "true");
        }

        @Override
        public String parameterName(AnalysisArgument.ParameterName argument) {
            return pair(name, java.name(argument.parameter()));
        }

        @Override
        public String parameterList(AnalysisArgument.ParameterList argument) {
            return pair(name, array("Object", argument.parameters().stream().map(java::name)));
        }

        @Override
        public String compartmentNames(AnalysisArgument.CompartmentNames argument) {
            return pair(name, array("Object", argument.names().stream().map(JavaText::literal)));
        }

        @Override
        public String closureList(AnalysisArgument.ClosureList argument) {
            return pair(name, array("Closure", argument.closures().stream().map(java::closure)));
        }

        /** The runtime takes each part of a fit under a name of its own. */
        @Override
        public String likelihood(AnalysisArgument.Likelihood fit) {
            return String.join(
                    ", ",
                    options(fit.table()).collect(Collectors.joining(", ")),
                    pair("estimates", array("Object", fit.estimates().stream().map(this::estimate))),
                    pair(
                            "observations",
                            array("Object", fit.observations().stream().map(java::observation))));
        }

        @Override
        public String goal(AnalysisArgument.Goal goal) {
            return pair("estimates", array("Object", goal.ranges().stream().map(this::estimate))) + ", "
                    + pair(name, array("Object", Stream.of(java.goal(goal))));
        }

        private String estimate(Estimated estimated) {
            return call(
                    "new Definition.Estimate",
                    java.name(estimated.parameter()),
                    estimated.range().map(range -> java.number(range.low())).orElse("0.0"),
                    estimated.range().map(range -> java.number(range.high())).orElse("Double.POSITIVE_INFINITY"),
                    constant(estimated.shapesCourse()));
        }
    }
}
