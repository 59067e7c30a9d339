package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.ChangeStatement;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.Clause;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Numbers;

/** Checks a model's timed changes, and the rates that hold after each. */
final class ChangeCheck {
    private record Change(ChangeStatement statement, ModelScope.Valued time, Expr.Parameter parameter, Expr value) {}

    private final ModelScope scope;
    private final Session session;
    private final Clock clock;
    private final Optional<NetworkTerm> network;
    private final List<Change> changes = new ArrayList<>();
    private final List<Transition> active = new ArrayList<>();

    ChangeCheck(ModelScope scope, Clock clock, Optional<NetworkTerm> network) {
        this.scope = scope;
        this.session = scope.session;
        this.clock = clock;
        this.network = network;
    }

    List<Clause> check(List<ChangeStatement> statements, Contacts weights, boolean ratesHold) {
        NavigableMap<Double, List<Change>> byTime = new TreeMap<>();
        List<Clause> clauses = new ArrayList<>();
        for (ChangeStatement statement : statements) {
            read(statement).ifPresent(change -> {
                List<Change> together = byTime.computeIfAbsent(change.time().value(), time -> new ArrayList<>());
                together.add(change);
                session.holds(
                        statement,
                        Code.BAD_CHANGE,
                        () -> Rules.changedOnce(
                                change.parameter().name(),
                                change.time().value(),
                                together.stream()
                                        .filter(other -> other.parameter().equals(change.parameter()))
                                        .count()));
                changes.add(change);
                clauses.add(Clause.of(
                        "change",
                        session.span(statement),
                        change.time().formula(),
                        new Clause.Named(change.parameter()),
                        change.value()));
            });
        }
        if (ratesHold) {
            replay(byTime, weights);
        }
        return clauses;
    }

    private Optional<Change> read(ChangeStatement statement) {
        Optional<ModelScope.Valued> time = scope.number(statement.getTime());
        Optional<Expr.Parameter> parameter = scope.parameter(session.link(statement));
        Optional<Expr> value = scope.formula(statement.getValue());
        if (time.isEmpty() || parameter.isEmpty() || value.isEmpty()) {
            return Optional.empty();
        }
        session.holds(
                statement.getTime(),
                Code.BAD_CHANGE,
                () -> Rules.changeTime(time.get().value(), clock.discrete()));
        if (network.isPresent()
                && scope.bindings
                        .filter(all -> all.neededBy(network.get().formulas()).has(parameter.get()))
                        .isPresent()) {
            session.report(
                    session.link(statement).span(),
                    ModelProblems.changesNetwork(parameter.get().name()));
        }
        return Optional.of(new Change(statement, time.get(), parameter.get(), value.get()));
    }

    private void replay(NavigableMap<Double, List<Change>> byTime, Contacts weights) {
        Map<Expr.Parameter, Double> overrides = new HashMap<>();
        ToDoubleFunction<Expr> values = scope.values.orElseThrow();
        if (!byTime.containsKey(0.0)) {
            active.addAll(scope.scheme.orElseThrow().at(values).active().transitions());
        }
        for (Map.Entry<Double, List<Change>> entry : byTime.entrySet()) {
            for (Change change : entry.getValue()) {
                overrides.put(change.parameter(), values.applyAsDouble(change.value()));
            }
            ToDoubleFunction<Expr> after = scope.bindings.orElseThrow().values(overrides);
            boolean sound = session.sound(() -> {
                        scope.checkRates(
                                after,
                                clock,
                                weights,
                                "from time " + Numbers.text(entry.getKey()) + ", ",
                                move -> session.span(entry.getValue().get(0).statement()));
                        return true;
                    })
                    .isPresent();
            if (!sound) {
                return;
            }
            active.addAll(scope.scheme.orElseThrow().at(after).active().transitions());
            values = after;
        }
    }

    void warnOfIdleChanges(ClosureUse closure) {
        Stream<Expr> acting = Stream.concat(
                scope.scheme.orElseThrow().moves().stream().map(CheckedScheme.Move::rate),
                Clause.of("closure", null, closure).formulas());
        Bindings effective = scope.bindings
                .orElseThrow()
                .neededBy(Stream.concat(acting, changes.stream().map(Change::value)));
        changes.stream()
                .filter(change -> !effective.has(change.parameter()))
                .forEach(change -> session.report(
                        session.link(change.statement()).span(),
                        NameProblems.changeWithoutEffect(change.parameter().name())));
    }

    /** The scheme with every transition that has a positive rate at some time, as far as the rates are known. */
    Optional<Scheme> everActive() {
        return scope.scheme
                .filter(any -> scope.values.isPresent())
                .map(scheme -> new Scheme(scheme.compartments(), scheme.infected(), active));
    }
}
