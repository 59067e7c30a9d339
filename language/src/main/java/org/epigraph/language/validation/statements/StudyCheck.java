package org.epigraph.language.validation.statements;

import java.util.List;
import java.util.Set;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.PriorStatement;
import org.epigraph.language.ast.ScenarioStatement;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Setup;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.support.Lists;

/** Checks what makes a model a study: its outputs, its scenarios and its priors. */
public final class StudyCheck {
    private final ModelDecl model;
    private final ModelScope scope;
    private final List<ScenarioCheck> scenarios;
    /** The model's own, and then that of each scenario. */
    private final List<CourseCheck> courses;

    private final PriorCheck priors;
    private final List<Setup> outputs;
    private final List<Setup> checkedScenarios;
    private final List<Setup> checkedPriors;

    public StudyCheck(ModelDecl model, ModelScope scope, CourseCheck course) {
        Session session = scope.session;
        this.model = model;
        this.scope = scope;
        this.scenarios = ScenarioCheck.of(session.statements(model, ScenarioStatement.class), course);
        this.courses = Lists.join(
                List.of(course),
                scenarios.stream().map(scenario -> scenario.course).toList());
        this.checkedScenarios =
                scenarios.stream().<Setup>map(ScenarioCheck::checked).toList();
        this.outputs = OutputCheck.check(session.statements(model, OutputStatement.class), scope);
        this.priors = new PriorCheck(scope);
        this.checkedPriors = priors.check(
                session.statements(model, PriorStatement.class), session.statements(model, FitStatement.class));
    }

    /** Those that are sound. */
    public List<Setup> statements() {
        return Lists.join(outputs, checkedScenarios, checkedPriors);
    }

    public Set<Expr.Parameter> withPrior() {
        return priors.parameters();
    }

    /** The compartments that a seed or a move puts someone in, in any scenario. */
    public List<Integer> filled() {
        return courses.stream().flatMap(course -> course.filled().stream()).toList();
    }

    /** Reports each change or prior that does nothing, once all that could use it is known. */
    public void checkEffects(ClosureUse closure, List<Setup> subsets, List<CheckedAnalysis> analyses) {
        List<Setup> reported = Lists.join(outputs, subsets);
        courses.forEach(course -> course.changes.checkEffects(closure, reported));
        scenarios.forEach(scenario -> scenario.warnOfIdleValues(scope.used(reported, analyses)));
        priors.warnOfIdlePriors(scope.used(Lists.join(reported, checkedScenarios), analyses), model.getName());
    }

    /** What the closure must describe. A scenario that it cannot is refused at its name. */
    public Situation inAllScenarios(Situation own, ClosureUse closure) {
        Situation widest = own;
        for (ScenarioCheck scenario : scenarios) {
            widest = scenario.widen(widest, closure);
        }
        return widest;
    }
}
