package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.BifurcationStatement;
import org.epigraph.language.ast.ClosureCall;
import org.epigraph.language.ast.CompareStatement;
import org.epigraph.language.ast.EquilibriumStatement;
import org.epigraph.language.ast.FinalSizeStatement;
import org.epigraph.language.ast.SimulateStatement;
import org.epigraph.language.ast.SweepStatement;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.ThresholdStatement;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.Clause;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;

/** Checks that each analysis makes sense for its model. */
final class AnalysisCheck {
    private final ModelScope scope;
    private final Session session;
    private final Clock clock;
    private final Optional<ClosureUse> closure;
    private final ClosureCheck closures;
    private final InitialCheck initial;
    private final Optional<Scheme> everActive;
    private final boolean ratesHold;
    private final Map<Link, Expr.Parameter> varied = new LinkedHashMap<>();

    AnalysisCheck(
            ModelScope scope,
            Clock clock,
            Optional<ClosureUse> closure,
            ClosureCheck closures,
            InitialCheck initial,
            Optional<Scheme> everActive) {
        this.scope = scope;
        this.session = scope.session;
        this.clock = clock;
        this.closure = closure;
        this.closures = closures;
        this.initial = initial;
        this.everActive = everActive;
        this.ratesHold = everActive.isPresent();
    }

    /** Empty after a fault. */
    Optional<Clause> check(AnalysisStatement statement) {
        Span span = session.span(statement);
        if (statement instanceof SimulateStatement simulate) {
            offered(statement, "simulate");
            if (simulate.isReproduction() && offered(statement, "reproduction")) {
                needsDiseaseFree(statement, "with reproduction");
            }
            return times(statement, simulate.getUntil(), simulate.getEvery())
                    .map(times -> Clause.of("simulate", span, times.get(0), times.get(1), simulate.isReproduction()));
        }
        if (statement instanceof ThresholdStatement threshold) {
            return atThreshold(statement, "threshold", session.link(threshold));
        }
        if (statement instanceof BifurcationStatement bifurcation) {
            return atThreshold(statement, "bifurcation", session.link(bifurcation));
        }
        if (statement instanceof SweepStatement sweep) {
            return sweep(sweep);
        }
        if (statement instanceof FinalSizeStatement) {
            offered(statement, "finalSize");
            everActive.ifPresent(scheme ->
                    session.holds(statement, Code.SENSELESS_ANALYSIS, () -> new BurnOut(scheme, initial::isOccupied)));
            return Optional.of(Clause.of("finalSize", span));
        }
        if (statement instanceof EquilibriumStatement) {
            offered(statement, "equilibrium");
            return Optional.of(Clause.of("equilibrium", span));
        }
        return compare((CompareStatement) statement);
    }

    /** A listed closure that does not fit is no mistake: the comparison gives it a row that says why. */
    private Optional<Clause> compare(CompareStatement compare) {
        offered(compare, "compare");
        Map<String, ClosureCall> seen = new HashMap<>();
        List<Object> rivals = new ArrayList<>();
        for (ClosureCall use : compare.getClosures()) {
            String name = session.link(use).text();
            boolean shared = closure.filter(own -> own.label().equals(name)).isPresent()
                    || compare.getClosures().stream()
                                    .filter(other -> session.link(other).text().equals(name))
                                    .count()
                            > 1;
            String label = shared ? session.span(use).text().replaceAll("\\s+", " ") : name;
            if (seen.putIfAbsent(label, use) != null) {
                session.report(use, NameProblems.duplicate("closure", label, session.span(seen.get(label))));
            }
            session.sound(() -> closures.use(use, scope.locals, scope.values))
                    .ifPresent(rival -> rivals.add(new ClosureUse(label, rival.kind(), rival.arguments())));
        }
        return times(compare, compare.getUntil(), compare.getEvery())
                .map(times -> new Clause("compare", Lists.<Object>join(times, rivals), session.span(compare)));
    }

    private Optional<Clause> atThreshold(AnalysisStatement statement, String keyword, Link parameter) {
        if (offered(statement, keyword)) {
            needsDiseaseFree(statement, keyword);
        }
        return varied(parameter).map(found -> Clause.of(keyword, session.span(statement), new Clause.Named(found)));
    }

    private Optional<Clause> sweep(SweepStatement sweep) {
        Optional<Expr.Parameter> parameter = varied(session.link(sweep));
        List<ModelScope.Valued> range = Stream.of(sweep.getFrom(), sweep.getTo(), sweep.getStep())
                .flatMap(term -> scope.number(term).stream())
                .toList();
        if (parameter.isEmpty() || range.size() < 3) {
            return Optional.empty();
        }
        session.holds(sweep, Code.BAD_RANGE, () -> {
            double[] values = Grid.sweep(
                    range.get(0).value(), range.get(1).value(), range.get(2).value());
            // Faults at the ends are the common ones; the run itself checks every point.
            DoubleStream.of(values[0], values[values.length - 1])
                    .distinct()
                    .forEach(end -> scope.bindings
                            .filter(any -> ratesHold)
                            .ifPresent(bindings -> scope.checkRates(
                                    bindings.values(Map.of(parameter.get(), end)),
                                    clock,
                                    null,
                                    "in the sweep, ",
                                    move -> session.span(sweep))));
        });
        return Optional.of(Clause.of(
                "sweep",
                session.span(sweep),
                new Clause.Named(parameter.get()),
                range.get(0).formula(),
                range.get(1).formula(),
                range.get(2).formula()));
    }

    private Optional<Expr.Parameter> varied(Link name) {
        Optional<Expr.Parameter> parameter = scope.parameter(name);
        parameter.ifPresent(found -> varied.put(name, found));
        return parameter;
    }

    /** {@code effective} holds the parameters that the model itself depends on. */
    void warnOfIdleParameters(Bindings effective, String model) {
        varied.forEach((name, parameter) -> {
            if (!effective.has(parameter)) {
                session.report(name.span(), NameProblems.withoutEffect(parameter.name(), model));
            }
        });
    }

    private boolean offered(AnalysisStatement statement, String analysis) {
        Optional<Misfit> refusal = closure.flatMap(use -> use.kind().refuses(analysis));
        refusal.ifPresent(misfit ->
                session.report(statement, ModelProblems.senseless(analysis, misfit.reason(), misfit.wayOut())));
        return refusal.isEmpty();
    }

    private void needsDiseaseFree(AnalysisStatement statement, String analysis) {
        scope.values.map(values -> scope.scheme.orElseThrow().at(values)).ifPresent(scheme -> {
            if (scheme.transitions().stream().allMatch(Transition::spontaneous)) {
                session.report(
                        statement,
                        ModelProblems.senseless(
                                analysis,
                                "no transition is by contact",
                                "add `by` and a compartment to the infection"));
            } else {
                session.holds(statement, Code.SENSELESS_ANALYSIS, scheme::requireDiseaseFree);
            }
        });
    }

    private Optional<List<Expr>> times(AnalysisStatement statement, Term untilTerm, Term everyTerm) {
        everActive
                .filter(scheme ->
                        initial.seedsNobody(scheme) && scheme.importation().isEmpty())
                .ifPresent(scheme -> session.report(
                        statement,
                        ModelProblems.nobodyInfected(scheme.compartments().get(Collections.min(scheme.infected())))));
        Optional<ModelScope.Valued> until = scope.number(untilTerm);
        Optional<ModelScope.Valued> every = scope.number(everyTerm);
        if (until.isEmpty() || every.isEmpty()) {
            return Optional.empty();
        }
        session.holds(
                statement,
                Code.BAD_RANGE,
                () -> Grid.checkTimes(until.get().value(), every.get().value(), clock.discrete()));
        return Optional.of(List.of(until.get().formula(), every.get().formula()));
    }
}
