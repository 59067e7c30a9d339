package org.epigraph.language.validation.statements;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Term;
import org.epigraph.language.diagnostics.AttributeProblems;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.NodeRateRules;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;

/**
 * What the statements of one model can refer to. A fault elsewhere leaves a part empty, and the checks that need that
 * part are then skipped.
 */
public final class ModelScope {
    public final Session session;
    public final Formulas.Locals locals;
    public final AttributeCheck attributes;
    public final Optional<Bindings> bindings;
    public final Optional<ToDoubleFunction<Expr>> values;
    public final Formulas formulas;
    public final CountCheck counts;

    /** The parameters that the course depends on, once the model's set-up has been read. */
    public Optional<Bindings> courseParameters = Optional.empty();

    /** The parameters that a number of stages depends on. */
    final Set<Expr.Parameter> stageParameters = new HashSet<>();

    /** The scheme, with the parameters that vary written out. It gains its stages once those have been checked. */
    public Optional<CheckedScheme> scheme;

    /** The number of the compartment that a name means, or -1 after reporting that there is none. */
    public ToIntFunction<Link> compartments = name -> -1;

    /** The model's calendar, from the tables that have been read so far. */
    public Calendar calendar = Calendar.NONE;

    private boolean attributesHold;

    /** A formula with its value at the model's own parameters. */
    public record Valued(Expr formula, double value) {}

    public ModelScope(
            Session session,
            Formulas formulas,
            Formulas.Locals locals,
            AttributeCheck attributes,
            Optional<CheckedScheme> scheme,
            Optional<Bindings> bindings) {
        this(session, formulas, locals, attributes, new CountCheck(session, formulas, attributes), scheme, bindings);
    }

    private ModelScope(
            Session session,
            Formulas formulas,
            Formulas.Locals locals,
            AttributeCheck attributes,
            CountCheck counts,
            Optional<CheckedScheme> scheme,
            Optional<Bindings> bindings) {
        this.counts = counts;
        this.session = session;
        this.formulas = formulas;
        this.locals = locals;
        this.attributes = attributes;
        this.scheme = scheme.map(stated ->
                bindings.map(known -> stated.withRates(known::expanded)).orElse(stated));
        this.bindings = bindings;
        this.values = bindings.map(known -> known.values(Map.of()));
    }

    /** The same model with other values of some parameters, as in a scenario. */
    ModelScope with(Map<Expr.Parameter, Double> changed) {
        ModelScope other = new ModelScope(
                session, formulas, locals, attributes, counts, scheme, bindings.map(known -> known.with(changed)));
        other.stageParameters.addAll(stageParameters);
        other.compartments = compartments;
        other.calendar = calendar;
        other.attributesHold = attributesHold;
        return other;
    }

    /** A number or a text that may differ by node, but not change. */
    Optional<Expr> varying(Term term, boolean mayBeText) {
        return any(term, mayBeText).filter(formula -> {
            Algebra.changingTerm(formula)
                    .ifPresent(changing -> session.report(
                            term,
                            AttributeProblems.varies(formulas.placeOf(changing).text())));
            return Algebra.changingTerm(formula).isEmpty();
        });
    }

    /** Returns whether the shares and flows in a formula, which is no rate, are sound. */
    public boolean knowsCounts(Expr formula) {
        return counts.check(formula, this, false);
    }

    /** Empty where the rates cannot be known before the run. */
    Optional<ChangingRates> changing(ToDoubleFunction<Expr> at) {
        if (!attributesHold) {
            return Optional.empty();
        }
        return scheme.flatMap(known -> RateBounds.of(
                known, at, attributes, series -> formulas.tables.tables().series(series.arguments(), calendar)));
    }

    /** The scheme at these values. Rates that change during a run are included where they can be known before it. */
    public Scheme schemeAt(ToDoubleFunction<Expr> at) {
        CheckedScheme checked = scheme.orElseThrow();
        return checked.changes()
                ? changing(at).map(ChangingRates::scheme).orElseGet(() -> checked.at(at))
                : checked.at(at);
    }

    /** Any formula, with the parameters that vary written out. */
    Optional<Expr> any(Term term, boolean mayBeText) {
        return session.sound(() -> mayBeText ? formulas.either(term, locals) : formulas.of(term, locals))
                .map(formula -> bindings.map(known -> known.expanded(formula)).orElse(formula));
    }

    /** For a place that takes only a plain number. */
    public Optional<Expr> formula(Term term) {
        return session.sound(() -> formulas.of(term, locals))
                .map(this::withPlainNamesakes)
                .filter(formula -> {
                    Optional<String> variable = variableIn(formula);
                    variable.ifPresent(text -> session.report(term, AttributeProblems.varies(text)));
                    return variable.isEmpty();
                });
    }

    /** The parameters that the course depends on, and those that only these statements and analyses use. */
    public Bindings used(List<Setup> statements, List<CheckedAnalysis> analyses) {
        return bindings.orElseThrow()
                .neededBy(Stream.<Stream<? extends Expr>>of(
                                courseParameters.orElseThrow().definitions().keySet().stream(),
                                statements.stream().flatMap(Setup::formulas),
                                analyses.stream().flatMap(CheckedAnalysis::formulas))
                        .flatMap(Function.identity()));
    }

    /** A formula for everyone together, with the parameters that vary written out. */
    public Expr observable(Expr formula) {
        Expr plain = withPlainNamesakes(formula);
        return bindings.map(known -> known.expanded(plain)).orElse(plain);
    }

    private Optional<String> variableIn(Expr formula) {
        return formulas.variableIn(
                        bindings.map(known -> known.expanded(formula)).orElse(formula))
                .map(variable -> formulas.placeOf(variable).text());
    }

    /**
     * Replaces a scheme's parameter that varies by the file's of the same name. After {@code SIR(beta = beta *
     * node.risk)}, only the file's {@code beta} is a number.
     */
    public Expr withPlainNamesakes(Expr formula) {
        UnaryOperator<Expr> plain = leaf -> leaf instanceof Expr.Parameter own
                        && bindings.filter(known -> known.varying().containsKey(own)
                                        && Algebra.parameters(known.expanded(own))
                                                .contains(new Expr.Parameter(own.name(), true)))
                                .isPresent()
                ? new Expr.Parameter(own.name(), true)
                : leaf;
        return Algebra.parameters(formula).stream()
                        .allMatch(leaf -> plain.apply(leaf).equals(leaf))
                ? formula
                : Algebra.substituted(formula, plain);
    }

    /** Checks the attributes in the rates. Until they hold, no rate is worked out at the nodes. */
    public void checkAttributes() {
        if (scheme.isEmpty() || bindings.isEmpty()) {
            return;
        }
        attributesHold = true;
        for (CheckedScheme.Move move : scheme.get().moves()) {
            Optional<String> sourceless =
                    move.spontaneous() ? Optional.of("a spontaneous transition") : Optional.empty();
            attributesHold &= counts.check(move.rate(), this, true) && attributes.check(move.rate(), sourceless);
        }
    }

    /** Empty after a fault, and where the value cannot be known. */
    public Optional<Valued> number(Term term) {
        Optional<Valued> number = formula(term)
                .filter(formula -> values.isPresent()
                        || (!formulas.isSized(formula)
                                && Algebra.parameters(formula).stream().allMatch(Expr.Parameter::ofFile)))
                .map(formula ->
                        new Valued(formula, values.orElse(formulas::value).applyAsDouble(formula)));
        if (number.isPresent() && !Double.isFinite(number.get().value())) {
            session.report(
                    term, NameProblems.notFinite("this value", number.get().value()));
            return Optional.empty();
        }
        return session.require(number);
    }

    /** The parameter that a statement changes or varies. */
    public Optional<Expr.Parameter> parameter(Link name) {
        Optional<Expr.Parameter> parameter = session.sound(() -> formulas.named(name, locals))
                .map(this::withPlainNamesakes)
                .map(Expr.Parameter.class::cast)
                .map(named -> bindings.map(known -> known.origin(named)).orElse(named));
        Optional<String> variable = parameter.flatMap(this::variableIn);
        if (variable.isPresent()) {
            session.report(
                    name.span(),
                    AttributeProblems.varyingSubject(
                            name.text(),
                            variable.get(),
                            bindings.stream()
                                    .flatMap(known -> Algebra.parameters(known.expanded(parameter.get())).stream())
                                    .map(Expr.Parameter::label)
                                    .distinct()
                                    .toList()));
            return Optional.empty();
        }
        if (parameter.filter(stageParameters::contains).isPresent()) {
            session.report(name.span(), AttributeProblems.shapesStages(name.text()));
            return Optional.empty();
        }
        if (parameter.filter(this::hidesItsSource).isPresent()) {
            session.report(name.span(), NameProblems.hidden(name.text()));
        }
        return parameter;
    }

    private boolean hidesItsSource(Expr.Parameter parameter) {
        Expr.Parameter namesake = new Expr.Parameter(parameter.name(), true);
        return !parameter.ofFile()
                && bindings.filter(known -> known.has(namesake)
                                && known.neededBy(scheme.orElseThrow().slots().stream()
                                                .map(slot -> new Expr.Parameter(slot.name(), false)))
                                        .has(namesake))
                        .isPresent();
    }

    /** Reports each rate that is not allowed at these values; {@code place} says where, given the rate's parameters. */
    public void checkRates(
            ToDoubleFunction<Expr> at,
            Clock clock,
            Contacts contacts,
            String when,
            Function<CheckedScheme.Move, Span> place) {
        CheckedScheme checked = scheme.orElseThrow();
        // The run checks the chances that change, and those on the links of a log, at each step.
        boolean chances = clock.discrete()
                && !checked.changes()
                && !(contacts instanceof Contacts.Graph graph && !graph.logs().isEmpty());
        Optional<NodeRates> byNode = attributesHold ? attributes.rates(checked, at) : Optional.empty();
        List<Rates.Breach> breaches = byNode.map(
                        rates -> NodeRateRules.breaches(rates, attributes.people(), chances, contacts))
                .orElseGet(() -> Rates.breaches(checked.at(at), chances, t -> Rates.largestWeight(contacts, t)));
        for (Rates.Breach breach : breaches) {
            CheckedScheme.Move move = checked.moves().get(breach.transition());
            List<String> causes = Algebra.parameters(move.rate()).stream()
                    .map(parameter -> parameter.label() + " = " + Numbers.text(at.applyAsDouble(parameter)))
                    .toList();
            session.report(ModelProblems.badRate(breach, causes, when).at(place.apply(move)));
        }
    }
}
