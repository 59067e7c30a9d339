package org.epigraph.language.validation.statements;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.diagnostics.AttributeProblems;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.RateFactors;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Spelling;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Differences;
import org.epigraph.runtime.spi.NodeFormula;

/** Checks the attributes in a model's formulas against its network, and evaluates those formulas at its nodes. */
public final class AttributeCheck {
    /** On a larger network the values are left to the run, so that typing does not wait for them. */
    private static final int MAX_EVALUATIONS = 100_000;

    private static final int MAX_SUGGESTIONS = 10_000;

    private final Session session;
    private final Formulas formulas;
    private final Optional<Contacts> contacts;
    private final boolean networkKnown;
    private NodeValues people;

    public AttributeCheck(Session session, Formulas formulas, Optional<Contacts> contacts, boolean networkKnown) {
        this.session = session;
        this.formulas = formulas;
        this.contacts = contacts;
        this.networkKnown = networkKnown;
    }

    /**
     * The attributes of the nodes; a degree distribution has one node for each degree. The network must have been
     * loaded.
     */
    NodeValues people() {
        if (people == null) {
            people = contacts.orElseThrow() instanceof Contacts.Graph graph
                    ? new NodeValues(graph)
                    : new NodeValues(contacts.get().totalDegrees());
        }
        return people;
    }

    /** Null without a graph. */
    NodeValues nodes() {
        return contacts.orElse(null) instanceof Contacts.Graph ? people() : null;
    }

    /** Whether it is known that the nodes are not groups of people. */
    boolean lacksGroups() {
        return networkKnown && !(contacts.orElse(null) instanceof Contacts.Graph graph && graph.hasSizes());
    }

    public String written(Expr.Attribute attribute) {
        return formulas.placeOf(attribute).text();
    }

    /**
     * Returns whether the formula can be evaluated. Where {@code source.} is not allowed, {@code sourceless} names that
     * place for the message.
     */
    public boolean check(Expr formula, Optional<String> sourceless) {
        if (contacts.isEmpty() && !networkKnown) {
            return Algebra.attributes(formula).isEmpty();
        }
        boolean sound = session.sound(() -> {
                    Algebra.attributes(formula).forEach(attribute -> check(attribute, sourceless));
                    return true;
                })
                .isPresent();
        Algebra.walk(formula)
                .filter(part -> sound
                        && part instanceof Expr.Call call
                        && List.of(MathFunction.EQUAL, MathFunction.UNEQUAL).contains(call.function()))
                .forEach(comparison -> {
                    compare(comparison.parts().get(0), comparison.parts().get(1));
                    compare(comparison.parts().get(1), comparison.parts().get(0));
                });
        return sound;
    }

    private void check(Expr.Attribute attribute, Optional<String> sourceless) {
        Span place = formulas.placeOf(attribute);
        String name = attribute.name();
        if (attribute.at() == Expr.At.OTHER && sourceless.isPresent()) {
            session.report(place, AttributeProblems.noSource(sourceless.get()));
        } else if (contacts.isEmpty() || (people().graph() == null && !name.equals(NodeData.DEGREE))) {
            session.report(place, AttributeProblems.needsGraph(place.text()));
        } else {
            Faults.of(() -> read(attribute, people())).ifPresent(fault -> {
                Problem problem = Problem.of(fault, Code.BAD_ATTRIBUTE);
                String end = place.text().substring(0, place.text().indexOf('.') + 1);
                session.report(
                        place,
                        Spelling.nearest(name, people().names())
                                .filter(meant -> !meant.equals(name))
                                .map(meant -> problem.fixedBy(end + Token.attribute(meant)))
                                .orElse(problem));
            });
            if (people().names().contains(name)) {
                Declared declared = new Declared(Declared.Kind.OPTION, "node." + name, null);
                session.names.mention(place, declared);
                session.names.describe(
                        declared,
                        () -> "attribute `" + name + "` of "
                                + people().attribute(name).file() + ": "
                                + people().attribute(name).brief());
            }
        }
    }

    private void compare(Expr one, Expr other) {
        if (!(one instanceof Expr.Attribute attribute)) {
            return;
        }
        Attribute values = people().attribute(attribute.name());
        if (other instanceof Expr.Text text && Stream.of(values.texts()).noneMatch(text.value()::equals)) {
            session.report(
                    formulas.placeOf(one),
                    AttributeProblems.noSuchValue(
                            attribute.name(),
                            text.value(),
                            Stream.of(values.texts())
                                    .distinct()
                                    .limit(MAX_SUGGESTIONS)
                                    .toList()));
        } else if (other instanceof Expr.Attribute second
                && values.isText()
                && !people().attribute(second.name()).isText()) {
            session.report(formulas.placeOf(one), AttributeProblems.unlike(attribute.name(), second.name()));
        }
    }

    private static double[] read(Expr.Attribute attribute, NodeFormula.People people) {
        return switch (attribute.kind()) {
            case NUMBER -> people.numbers(attribute.name());
            case TEXT -> people.texts(attribute.name());
            case EITHER -> people.values(attribute.name());
        };
    }

    /** Whether a formula is quick to work out at every node, or at every link too. */
    boolean isQuick(boolean onLinks) {
        return people().size() <= MAX_EVALUATIONS
                && !(onLinks
                        && people().graph().layers().stream()
                                        .mapToLong(links -> links.source().length)
                                        .sum()
                                > MAX_EVALUATIONS);
    }

    /** The formula at these values of the parameters, as generated code would state it. */
    static NodeFormula at(Expr formula, ToDoubleFunction<Expr> values) {
        return people -> {
            IdentityHashMap<Expr, NodeFormula.Value> leaves = new IdentityHashMap<>();
            Algebra.walk(formula).filter(part -> !Algebra.isArithmetic(part)).forEach(leaf -> {
                if (leaf instanceof Expr.Attribute attribute) {
                    double[] all = read(attribute, people);
                    leaves.put(leaf, (i, j) -> all[attribute.at() == Expr.At.HERE ? i : j]);
                } else {
                    double value =
                            leaf instanceof Expr.Text text ? people.text(text.value()) : values.applyAsDouble(leaf);
                    leaves.put(leaf, (i, j) -> value);
                }
            });
            return (i, j) -> Algebra.value(formula, leaf -> leaves.get(leaf).at(i, j));
        };
    }

    /** Empty where the values at each node are left to the run. */
    Optional<NodeRates> rates(CheckedScheme scheme, ToDoubleFunction<Expr> values) {
        Map<Expr, Definition.Formula> stated = new HashMap<>();
        Function<Expr, Definition.Formula> state = factor -> factor.equals(Algebra.ONE)
                ? null
                : stated.computeIfAbsent(factor, key -> new Definition.Formula(at(factor, values)));
        Map<Integer, Differences.Factors> factors = new TreeMap<>();
        for (int t = 0; t < scheme.moves().size(); t++) {
            RateFactors rate = scheme.moves().get(t).steady();
            if (rate.varies()) {
                factors.put(
                        t,
                        new Differences.Factors(
                                state.apply(rate.node()), state.apply(rate.source()), state.apply(rate.link())));
            }
        }
        boolean known = !factors.isEmpty()
                && contacts.orElse(null) instanceof Contacts.Graph
                && isQuick(factors.values().stream().anyMatch(all -> all.link() != null));
        if (!known) {
            return Optional.empty();
        }
        Scheme constants = scheme.unsignedAt(values);
        Scheme whole = constants.with(t -> constants
                .transitions()
                .get(t)
                .with(rate -> factors.containsKey(t) ? rate.times(factors.get(t)) : rate));
        return Optional.of(new NodeRates(whole, people(), null));
    }
}
