package org.epigraph.language.validation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Term;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * What the statements of one model can refer to. A fault elsewhere leaves a part empty, and the checks that need that
 * part are then skipped.
 */
final class ModelScope {
    final Session session;
    final Formulas.Locals locals;
    final Optional<CheckedScheme> scheme;
    final Optional<Bindings> bindings;
    final Optional<ToDoubleFunction<Expr>> values;
    private final Formulas formulas;

    /** A formula with its value at the model's own parameters. */
    record Valued(Expr formula, double value) {}

    ModelScope(
            Session session,
            Formulas formulas,
            Formulas.Locals locals,
            Optional<CheckedScheme> scheme,
            Optional<Bindings> bindings) {
        this.session = session;
        this.formulas = formulas;
        this.locals = locals;
        this.scheme = scheme;
        this.bindings = bindings;
        this.values = bindings.map(known -> known.values(Map.of()));
    }

    Optional<Expr> formula(Term term) {
        return session.sound(() -> formulas.of(term, locals));
    }

    /** Empty after a fault, and where the value cannot be known. */
    Optional<Valued> number(Term term) {
        Optional<Valued> number = formula(term)
                .filter(formula -> values.isPresent()
                        || Algebra.parameters(formula).stream().allMatch(Expr.Parameter::ofFile))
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
    Optional<Expr.Parameter> parameter(Link name) {
        Optional<Expr.Parameter> parameter = session.sound(() -> formulas.named(name, locals))
                .map(Expr.Parameter.class::cast)
                .map(named -> bindings.map(known -> known.origin(named)).orElse(named));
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
    void checkRates(
            ToDoubleFunction<Expr> at,
            Clock clock,
            Contacts contacts,
            String when,
            Function<CheckedScheme.Move, Span> place) {
        CheckedScheme checked = scheme.orElseThrow();
        for (Rates.Breach breach :
                Rates.breaches(checked.at(at), clock.discrete(), t -> Rates.largestWeight(contacts, t))) {
            CheckedScheme.Move move = checked.moves().get(breach.transition());
            List<String> causes = Algebra.parameters(move.rate()).stream()
                    .map(parameter -> parameter.name() + " = " + Numbers.text(at.applyAsDouble(parameter)))
                    .toList();
            session.report(ModelProblems.badRate(breach, causes, when).at(place.apply(move)));
        }
    }
}
