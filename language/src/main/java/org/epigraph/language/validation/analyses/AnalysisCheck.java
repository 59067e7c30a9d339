package org.epigraph.language.validation.analyses;

import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AnalysisCall;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.ForecastStatement;
import org.epigraph.language.ast.PriorStatement;
import org.epigraph.language.ast.SampleStatement;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.GoalProblems;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Estimated;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.declarations.ClosureCheck;
import org.epigraph.language.validation.statements.ChangeCheck;
import org.epigraph.language.validation.statements.InitialCheck;
import org.epigraph.language.validation.statements.ModelScope;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;

/** Checks that each analysis makes sense for its model. */
public final class AnalysisCheck {
    private final ModelScope scope;
    private final Session session;
    private final Clock clock;
    private final Optional<ClosureUse> closure;
    private final ClosureCheck closures;
    private final InitialCheck initial;
    private final Optional<ChangeCheck> changes;
    private final Optional<Scheme> everActive;
    private final List<Limitation> limitations;

    private final Map<Link, Expr.Parameter> varied = new LinkedHashMap<>();
    private final Map<Link, Expr.Parameter> searched = new LinkedHashMap<>();
    private final Set<Expr.Parameter> withPrior;
    /** What the last {@code fit} so far estimates; null before the first. */
    private List<Estimated> fitted;

    private boolean hasDraws;
    private boolean hadDraws;

    public AnalysisCheck(
            ModelScope scope,
            Clock clock,
            Optional<ClosureUse> closure,
            ClosureCheck closures,
            InitialCheck initial,
            Optional<ChangeCheck> changes,
            Set<Expr.Parameter> withPrior) {
        this.withPrior = withPrior;
        this.scope = scope;
        this.session = scope.session;
        this.clock = clock;
        this.closure = closure;
        this.closures = closures;
        this.initial = initial;
        this.changes = changes;
        this.everActive = changes.flatMap(ChangeCheck::everActive);
        this.limitations = Lists.join(
                closure.map(use -> use.kind().limitations()).orElse(List.of()),
                closure.isPresent() && !closure.get().kind().seesNodes()
                        ? List.of(Limitation.WITHOUT_NODES)
                        : List.of(),
                changes.map(known -> known.limitations(everActive
                                .flatMap(scheme -> BurnOut.fault(scheme, initial::isOccupied))
                                .isEmpty()))
                        .orElse(List.of()));
    }

    /** Empty after a fault. */
    public Optional<CheckedAnalysis> check(AnalysisStatement statement) {
        return analysisOf(statement).flatMap(analysis -> {
            AnalysisArguments given = new AnalysisArguments(scope, closures, closure, clock);
            boolean sound = given.read(statement, analysis);
            varied.putAll(given.varied);
            searched.putAll(given.searched);
            checkOrder(statement, given);
            Request request = new Request(analysis.keyword(), given.values, 0);
            Set<Capability> always = analysis.needs(Request.of(analysis.keyword()));
            List<String> flags = given.values.keySet().stream()
                    .filter(request::flag)
                    .map(flag -> analysis.endings().stream()
                            .filter(words -> words.endsWith(" " + flag))
                            .findFirst()
                            .orElse(flag))
                    .toList();
            for (Capability need : new TreeSet<>(analysis.needs(request))) {
                if (!require(
                        need,
                        statement,
                        always.contains(need) || flags.isEmpty() ? analysis.keyword() : String.join(", ", flags))) {
                    break;
                }
            }
            if (!sound) {
                return Optional.empty();
            }
            if (session.holds(statement, Code.BAD_RANGE, () -> analysis.check(request, clock))
                    && everActive.isPresent()) {
                tryRates(statement, analysis.extremes(request), analysis.keyword(), given.varied.values());
            }
            Stream.of("until", "over")
                    .filter(request::has)
                    .forEach(end -> changes.ifPresent(known -> known.limitRepeats(request.number(end))));
            return Optional.of(
                    new CheckedAnalysis(analysis.keyword(), given.checked, session.inFile(session.span(statement))));
        });
    }

    /** A {@code sample} rests on the priors and on the {@code fit} before it, and a {@code forecast} on that {@code sample}. */
    private void checkOrder(AnalysisStatement statement, AnalysisArguments given) {
        if (statement instanceof FitStatement) {
            fitted = ((AnalysisArgument.Likelihood) given.checked.get("observations")).estimates();
            hasDraws = false;
        } else if (statement instanceof SampleStatement) {
            List<String> unbounded = Objects.<List<Estimated>>requireNonNullElse(fitted, List.of()).stream()
                    .filter(estimate -> estimate.range().isEmpty() && !withPrior.contains(estimate.parameter()))
                    .map(estimate -> estimate.parameter().name())
                    .toList();
            if (!unbounded.isEmpty()
                    || (fitted == null
                            && session.statements(
                                            session.workspace
                                                    .modelAround(statement)
                                                    .orElseThrow(),
                                            PriorStatement.class)
                                    .isEmpty())) {
                session.report(statement, StudyProblems.noPrior(unbounded));
            }
            hasDraws = true;
            hadDraws = true;
        } else if (statement instanceof ForecastStatement && !hasDraws) {
            session.report(statement, hadDraws ? StudyProblems.drawsDiscarded() : StudyProblems.noSample());
        }
    }

    private Optional<Analysis> analysisOf(AnalysisStatement statement) {
        if (statement instanceof AnalysisCall
                && session.follow(session.link(statement)).isEmpty()) {
            session.unknown(session.link(statement), Trees.names(session.candidates(session.link(statement))));
            return Optional.empty();
        }
        return Analyses.named(Token.code(session.span(statement).text()).get(0).text());
    }

    /** Checks the rates at the corners of the parameters' ranges, where most faults are. The run checks every point. */
    private void tryRates(
            AnalysisStatement statement,
            Map<String, double[]> extremes,
            String keyword,
            Collection<Expr.Parameter> parameters) {
        List<Expr.Parameter> ranged = parameters.stream()
                .distinct()
                .filter(parameter -> extremes.containsKey(parameter.name()))
                .toList();
        List<Set<Double>> ends = ranged.stream()
                .<Set<Double>>map(parameter -> new TreeSet<>(Doubles.asList(extremes.get(parameter.name()))))
                .toList();
        for (List<Double> corner : ranged.isEmpty() ? Set.<List<Double>>of() : Sets.cartesianProduct(ends)) {
            Map<Expr.Parameter, Double> values = new HashMap<>();
            IntStream.range(0, ranged.size()).forEach(k -> values.put(ranged.get(k), corner.get(k)));
            scope.checkRates(
                    scope.bindings.orElseThrow().values(values),
                    clock,
                    null,
                    "in the " + keyword + ", ",
                    move -> session.span(statement));
        }
    }

    /**
     * Checks that the model has a capability. Returns false if a limitation rules it out, so that the caller reports
     * only one.
     */
    private boolean require(Capability need, AnalysisStatement statement, String asked) {
        Optional<Limitation> refusal = Limitation.barring(need, limitations);
        if (refusal.isPresent()) {
            session.report(
                    statement,
                    ModelProblems.senseless(
                            asked, refusal.get().reason(), refusal.get().wayOut()));
        } else if (need == Capability.THRESHOLD
                || need == Capability.PERIODIC_THRESHOLD
                || need == Capability.REPRODUCTION_NUMBER) {
            needsDiseaseFree(statement, asked);
        } else if (need == Capability.FINAL_SIZE) {
            everActive.ifPresent(scheme ->
                    session.holds(statement, Code.SENSELESS_ANALYSIS, () -> new BurnOut(scheme, initial::isOccupied)));
        } else if (need == Capability.COURSE) {
            everActive
                    .filter(scheme -> initial.seedsNobody(scheme)
                            && scheme.importation().isEmpty()
                            && changes.filter(ChangeCheck::mayImport).isEmpty())
                    .ifPresent(scheme -> session.report(
                            statement,
                            ModelProblems.nobodyInfected(
                                    scheme.compartments().get(Collections.min(scheme.infected())))));
        }
        return refusal.isEmpty();
    }

    /** {@code effective} holds the parameters that the model itself depends on. */
    public void warnOfIdleParameters(Bindings effective, String model) {
        varied.forEach((name, parameter) -> {
            if (!effective.has(parameter)) {
                session.report(name.span(), NameProblems.withoutEffect(parameter.name(), model));
            }
        });
    }

    /** A search runs no scenario, so a parameter that acts only there would seem to make no difference. */
    public void refuseSearchInScenarios(Bindings course, List<Setup> study) {
        Bindings all = scope.bindings.orElseThrow();
        Bindings ofScenarios = all.neededBy(
                study.stream().filter(Setup.Scenario.class::isInstance).flatMap(Setup::formulas));
        Bindings ofOutputs = all.neededBy(
                study.stream().filter(Setup.Output.class::isInstance).flatMap(Setup::formulas));
        searched.forEach((name, parameter) -> {
            if (ofScenarios.has(parameter) && !course.has(parameter) && !ofOutputs.has(parameter)) {
                session.report(name.span(), GoalProblems.onlyInScenario(name.text()));
            }
        });
    }

    private void needsDiseaseFree(AnalysisStatement statement, String analysis) {
        scope.values.map(scope::schemeAt).ifPresent(scheme -> {
            if (scheme.transitions().stream().allMatch(t -> t.spontaneous() && !t.follows(Rate.Driver.INFECTION))) {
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
}
