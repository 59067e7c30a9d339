package org.epigraph.language.validation.statements;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.ScenarioStatement;
import org.epigraph.language.ast.SetStatement;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.internal.support.Lists;

/** Checks a scenario, by checking the model once more with the scenario's values and statements. */
final class ScenarioCheck {
    final CourseCheck course;

    private final ScenarioStatement scenario;
    private final CourseCheck model;
    private final Session session;
    private final Map<Expr.Parameter, Expr> values = new LinkedHashMap<>();
    private final Map<Expr.Parameter, Link> places = new HashMap<>();

    private ScenarioCheck(ScenarioStatement scenario, CourseCheck model) {
        this.scenario = scenario;
        this.model = model;
        this.session = model.scope.session;
        Map<Expr.Parameter, Double> changed = new HashMap<>();
        ParsedFile.ofKind(scenario.getStatements(), SetStatement.class).forEach(statement -> set(statement, changed));
        ModelScope scope = model.scope.with(changed);
        boolean ratesHold = model.ratesHold
                && session.sound(() -> {
                            scope.checkRates(
                                    scope.values.orElseThrow(),
                                    model.ground.clock(),
                                    model.ground.weights(),
                                    "in the scenario " + scenario.getName() + ", ",
                                    move -> name());
                            return true;
                        })
                        .isPresent();
        int known = session.diagnostics.size();
        this.course = new CourseCheck(
                scope,
                model.ground,
                Variant.joined(model.statements, scenario.getStatements(), session.workspace),
                ratesHold);
        blameTheScenario(known);
    }

    static List<ScenarioCheck> of(List<ScenarioStatement> scenarios, CourseCheck model) {
        Map<String, Span> seen = new HashMap<>();
        List<ScenarioCheck> checks = scenarios.stream()
                .map(scenario -> new ScenarioCheck(scenario, model))
                .toList();
        for (ScenarioCheck check : checks) {
            Span first = seen.putIfAbsent(check.scenario.getName(), check.name());
            if (first != null) {
                check.session.report(check.name(), NameProblems.duplicate("scenario", check.scenario.getName(), first));
            }
        }
        return checks;
    }

    private Span name() {
        return session.workspace
                .fileOf(scenario)
                .span(scenario, AstPackage.Literals.SCENARIO_STATEMENT__NAME)
                .orElseThrow();
    }

    private void set(SetStatement statement, Map<Expr.Parameter, Double> changed) {
        Link name = session.link(statement);
        Optional<Expr.Parameter> parameter = model.scope.parameter(name);
        Optional<ModelScope.Valued> value = model.scope.number(statement.getValue());
        if (parameter.isPresent() && places.putIfAbsent(parameter.get(), name) != null) {
            session.report(statement, ModelProblems.repeated("set " + name.text()));
        } else if (parameter.isPresent() && value.isPresent()) {
            values.put(parameter.get(), value.get().formula());
            changed.put(parameter.get(), value.get().value());
        }
    }

    /** A statement of the model itself may break a rule only at this scenario's values, and the message must then say so. */
    private void blameTheScenario(int known) {
        List<Diagnostic> before = List.copyOf(session.diagnostics.subList(0, known));
        session.diagnostics
                .subList(known, session.diagnostics.size())
                .replaceAll(found -> before.contains(found)
                                || session.span(scenario).contains(found.span())
                        ? found
                        : StudyProblems.inScenario(
                                        scenario.getName(), new Problem(found.code(), found.message(), found.hint()))
                                .at(found.span()));
    }

    /** Holds the parts that are sound. */
    Setup.Scenario checked() {
        Set<String> reseeded = ParsedFile.ofKind(scenario.getStatements(), InitialStatement.class).stream()
                .map(statement -> session.link(statement).text())
                .collect(Collectors.toSet());
        return new Setup.Scenario(
                scenario.getName(),
                values,
                Lists.join(
                        course.checkedSeeds.stream()
                                .filter(seed -> reseeded.contains(((Setup.Initial) seed).compartment()))
                                .toList(),
                        course.checkedChanges.stream()
                                .skip(model.checkedChanges.size())
                                .toList()));
    }

    /** What the closure must take with this scenario too. If it cannot, that is reported here. */
    Situation widen(Situation known, ClosureUse closure) {
        Situation wider = known.and(course.situation(known.scheme()));
        Optional<Misfit> misfit = Closures.misfit(closure.kind(), wider);
        misfit.ifPresent(found -> session.report(
                name(),
                StudyProblems.inScenario(
                        scenario.getName(),
                        ModelProblems.misfit(
                                closure.label(),
                                found.reason(),
                                found.wayOut(),
                                found.pastLimit(),
                                Closures.fitting(wider)))));
        return misfit.isPresent() ? known : wider;
    }

    /** Warns of each {@code set} of a parameter that is not among these, nor among those of the scenario's own statements. */
    void warnOfIdleValues(Bindings effective) {
        Bindings own = model.scope
                .bindings
                .orElseThrow()
                .neededBy(checked().statements().stream().flatMap(Setup::formulas));
        places.forEach((parameter, name) -> {
            if (!effective.has(parameter) && !own.has(parameter)) {
                session.report(name.span(), NameProblems.changeWithoutEffect(parameter.name()));
            }
        });
    }
}
