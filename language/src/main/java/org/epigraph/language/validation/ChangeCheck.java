package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.ChangeStatement;
import org.epigraph.language.ast.Term;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.Clause;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Checks a model's {@code at} and {@code when} statements, and the rates that hold after each. */
final class ChangeCheck {
    /** The time is NaN for a {@code when}. */
    private record Setting(ChangeStatement statement, double time, Expr.Parameter parameter, Expr value) {}

    final MoveCheck moves;
    final Set<Situation.Event> kinds = EnumSet.noneOf(Situation.Event.class);

    private final ModelScope scope;
    private final Session session;
    private final Clock clock;
    private final Optional<NetworkTerm> network;
    private final List<Setting> settings = new ArrayList<>();
    private final List<Expr> conditions = new ArrayList<>();
    private final List<Transition> active = new ArrayList<>();
    /** The values after the last {@code at}; null until they are known. */
    private ToDoubleFunction<Expr> last;

    ChangeCheck(ModelScope scope, Clock clock, Optional<NetworkTerm> network) {
        this.scope = scope;
        this.session = scope.session;
        this.clock = clock;
        this.network = network;
        this.moves = new MoveCheck(scope, kinds);
    }

    List<Clause> check(List<ChangeStatement> statements, Contacts weights, boolean ratesHold) {
        List<Clause> clauses = new ArrayList<>();
        for (ChangeStatement statement : statements) {
            Span place = session.span(statement);
            Optional<ModelScope.Valued> time = Optional.ofNullable(statement.getTime())
                    .flatMap(scope::number)
                    .filter(known -> session.holds(
                            statement.getTime(),
                            Code.BAD_CHANGE,
                            () -> Rules.changeTime(known.value(), clock.discrete())));
            Optional<Clause> occasion = statement.getCondition() == null
                    ? time.map(known -> Clause.of("at", place, known.formula(), place.line()))
                    : condition(statement.getCondition())
                            .map(formula -> Clause.of("when", place, new Clause.Changing(formula), place.line()));
            Optional<Clause> action = statement.eIsSet(AstPackage.Literals.CHANGE_STATEMENT__FROM)
                    ? moves.check(statement)
                    : setting(statement, time.map(ModelScope.Valued::value).orElse(Double.NaN));
            if (occasion.isPresent() && action.isPresent()) {
                clauses.addAll(List.of(occasion.get(), action.get()));
            }
        }
        if (ratesHold) {
            replay(weights);
        }
        return clauses;
    }

    private Optional<Expr> condition(Term term) {
        kinds.add(Situation.Event.TRIGGER);
        Optional<Expr> condition = scope.any(term, false).filter(scope::knowsShares);
        condition.ifPresent(conditions::add);
        condition
                .flatMap(formula -> Algebra.attributes(formula).stream().findFirst())
                .ifPresent(attribute ->
                        session.report(term, ModelProblems.conditionByNode(scope.attributes.written(attribute))));
        return condition;
    }

    private Optional<Clause> setting(ChangeStatement statement, double time) {
        kinds.add(Situation.Event.SET);
        Optional<Expr.Parameter> parameter = scope.parameter(session.link(statement));
        Optional<Expr> value = scope.formula(statement.getValue());
        if (parameter.isEmpty() || value.isEmpty()) {
            return Optional.empty();
        }
        if (network.isPresent()
                && scope.bindings
                        .filter(all -> all.neededBy(network.get().formulas()).has(parameter.get()))
                        .isPresent()) {
            session.report(
                    session.link(statement).span(),
                    ModelProblems.changesNetwork(parameter.get().name()));
        }
        settings.add(new Setting(statement, time + 0.0, parameter.get(), value.get()));
        session.holds(
                statement,
                Code.BAD_CHANGE,
                () -> Rules.changedOnce(
                        parameter.get().name(),
                        time,
                        settings.stream()
                                .filter(other -> other.time() == time
                                        && other.parameter().equals(parameter.get()))
                                .count()));
        return Optional.of(Clause.of("set", session.span(statement), new Clause.Named(parameter.get()), value.get()));
    }

    private void replay(Contacts weights) {
        NavigableMap<Double, List<Setting>> byTime = settings.stream()
                .filter(setting -> !Double.isNaN(setting.time()))
                .collect(Collectors.groupingBy(Setting::time, TreeMap::new, Collectors.toList()));
        Map<Expr.Parameter, Double> overrides = new HashMap<>();
        ToDoubleFunction<Expr> values = scope.values.orElseThrow();
        if (!byTime.containsKey(0.0)) {
            active.addAll(scope.schemeAt(values).active().transitions());
        }
        settings.stream()
                .filter(setting -> setting.statement().getCondition() != null)
                .forEach(setting -> after(
                        List.of(setting),
                        scope.values.orElseThrow(),
                        new HashMap<>(),
                        weights,
                        "once this has fired, "));
        for (Map.Entry<Double, List<Setting>> entry : byTime.entrySet()) {
            values = after(
                            entry.getValue(),
                            values,
                            overrides,
                            weights,
                            "from time " + Numbers.text(entry.getKey()) + ", ")
                    .orElse(null);
            if (values == null) {
                return;
            }
        }
        last = values;
    }

    /** The values after some settings that are made together; empty if the rates do not hold then. */
    private Optional<ToDoubleFunction<Expr>> after(
            List<Setting> together,
            ToDoubleFunction<Expr> before,
            Map<Expr.Parameter, Double> overrides,
            Contacts weights,
            String when) {
        together.forEach(setting -> overrides.put(setting.parameter(), before.applyAsDouble(setting.value())));
        ToDoubleFunction<Expr> values = scope.bindings.orElseThrow().values(overrides);
        Optional<ToDoubleFunction<Expr>> sound = session.sound(() -> {
            scope.checkRates(
                    values,
                    clock,
                    weights,
                    when,
                    move -> session.span(together.get(0).statement()));
            return values;
        });
        sound.ifPresent(known -> active.addAll(scope.schemeAt(known).active().transitions()));
        return sound;
    }

    void warnOfIdleChanges(ClosureUse closure) {
        Bindings effective = scope.bindings
                .orElseThrow()
                .neededBy(Stream.of(
                                scope.scheme.orElseThrow().moves().stream().map(CheckedScheme.Move::rate),
                                Clause.of("closure", null, closure).formulas(),
                                settings.stream().map(Setting::value),
                                conditions.stream(),
                                moves.shares.stream())
                        .flatMap(Function.identity()));
        settings.stream()
                .filter(setting -> !effective.has(setting.parameter()))
                .forEach(setting -> session.report(
                        session.link(setting.statement()).span(),
                        NameProblems.changeWithoutEffect(setting.parameter().name())));
    }

    /** The scheme with every transition that has a positive rate at some time, and every move, as far as the rates are known. */
    Optional<Scheme> everActive() {
        return scope.scheme
                .filter(any -> scope.values.isPresent())
                .map(scheme ->
                        new Scheme(scheme.compartments(), scheme.infected(), Lists.join(active, moves.transitions)));
    }

    /** What the model's own changes rule out. {@code burnsOut} is whether it has a final size. */
    List<Limitation> limitations(boolean burnsOut) {
        return Optional.ofNullable(last)
                .flatMap(scope::changing)
                .filter(rates -> !rates.isEmpty())
                .map(rates -> new Limitation.Changes(
                                rates.inTime(),
                                Double.isFinite(rates.settlesAt()),
                                rates.reacts(),
                                !rates.logs().isEmpty(),
                                burnsOut)
                        .limitations())
                .orElse(List.of());
    }
}
