package org.epigraph.language.validation.analyses;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.Estimate;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.OptimumStatement;
import org.epigraph.language.ast.OutputFunction;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.Parameter;
import org.epigraph.language.ast.SimulateStatement;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.GoalProblems;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Estimated;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.language.validation.statements.ModelScope;
import org.epigraph.runtime.internal.analysis.decision.GoalTerms;
import org.epigraph.runtime.internal.analysis.decision.Optimiser;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.spi.Definition;

/** Checks the goal, the ranges and the condition of a {@code minimise} or a {@code maximise}. */
final class GoalCheck implements Formulas.Locals {
    private final ModelScope scope;
    private final Session session;
    private final Map<String, Object> flags;
    private final Optional<ClosureUse> closure;
    private final Map<Link, Expr.Parameter> searched;

    /**
     * The flags {@code R0} and {@code size} are put into {@code flags} if those are used, and the parameters after
     * {@code over} into {@code searched}.
     */
    GoalCheck(
            ModelScope scope,
            Map<String, Object> flags,
            Map<Link, Expr.Parameter> searched,
            Optional<ClosureUse> closure) {
        this.searched = searched;
        this.scope = scope;
        this.session = scope.session;
        this.flags = flags;
        this.closure = closure;
    }

    /** Holds the parts that are sound. */
    AnalysisArgument.Goal check(OptimumStatement statement) {
        Expr goal = formula(statement.getGoal());
        Map<Expr.Parameter, Span> seen = new HashMap<>();
        List<Estimated> ranges = statement.getEstimates().stream()
                .flatMap(estimate -> range(estimate, seen).stream())
                .toList();
        Expr condition = statement.getCondition() == null ? Algebra.ONE : formula(statement.getCondition());
        return new AnalysisArgument.Goal(
                ranges, goal, Algebra.call(MathFunction.UNEQUAL, condition, Algebra.ZERO), shortfall(condition));
    }

    private Optional<Estimated> range(Estimate estimate, Map<Expr.Parameter, Span> seen) {
        Link name = session.link(estimate);
        Optional<Expr.Parameter> parameter = scope.parameter(name);
        parameter.ifPresent(known -> searched.put(name, known));
        if (parameter.isPresent() && seen.putIfAbsent(parameter.get(), name.span()) != null) {
            session.report(name.span(), NameProblems.duplicate("parameter", name.text(), seen.get(parameter.get())));
        }
        if (estimate.getLow() == null) {
            session.report(estimate, GoalProblems.noRange(name.text()));
            return Optional.empty();
        }
        Optional<ModelScope.Valued> low = scope.number(estimate.getLow());
        Optional<ModelScope.Valued> high = scope.number(estimate.getHigh());
        if (parameter.isEmpty() || low.isEmpty() || high.isEmpty()) {
            return Optional.empty();
        }
        session.holds(
                estimate,
                Code.BAD_RANGE,
                () -> Optimiser.requireRange(new Definition.Estimate(
                        name.text(), low.get().value(), high.get().value(), true)));
        return Optional.of(new Estimated(
                parameter.get(),
                Optional.of(new Estimated.Range(low.get().formula(), high.get().formula())),
                true));
    }

    /** Positive where a condition fails and negative where it holds, by an amount that leads a search to its boundary. */
    private static Expr shortfall(Expr condition) {
        Expr indicator = Algebra.call(MathFunction.IF, condition, Algebra.number(-1), Algebra.ONE);
        if (!(condition instanceof Expr.Call call)) {
            return indicator;
        }
        List<Expr> parts = call.parts();
        return switch (call.function()) {
            case LESS, AT_MOST -> Algebra.minus(parts.get(0), parts.get(1));
            case GREATER, AT_LEAST -> Algebra.minus(parts.get(1), parts.get(0));
            case AND -> Algebra.call(MathFunction.MAX, shortfall(parts.get(0)), shortfall(parts.get(1)));
            case OR -> Algebra.call(MathFunction.MIN, shortfall(parts.get(0)), shortfall(parts.get(1)));
            case NOT -> Algebra.negated(shortfall(parts.get(0)));
            default -> indicator;
        };
    }

    /** Results become parameters, under the runtime's names for them. */
    private Expr formula(Term term) {
        Expr formula = scope.observable(scope.formulas.of(term, this));
        scope.formulas
                .variableIn(formula)
                .ifPresent(variable -> session.report(
                        term,
                        GoalProblems.varies(scope.formulas.placeOf(variable).text())));
        if (Algebra.terms(formula, Expr.Call.class).stream().anyMatch(GoalCheck::equatesOutcome)) {
            session.report(term, GoalProblems.exactOutcome());
        }
        return Algebra.substituted(
                formula,
                leaf -> leaf instanceof Expr.Parameter parameter
                        ? scope.bindings.map(known -> known.origin(parameter)).orElse(parameter)
                        : leaf);
    }

    private static boolean equatesOutcome(Expr.Call call) {
        return call.function() == MathFunction.EQUAL
                && Algebra.parameters(call).stream().anyMatch(term -> GoalTerms.isOutcome(term.name()));
    }

    @Override
    public Map<String, Declared> guessed() {
        return scope.locals.guessed();
    }

    @Override
    public Optional<Expr> special(Term term) {
        if (!(term instanceof Use use)) {
            return Optional.empty();
        }
        Link name = session.link(use);
        if (use.getTarget() instanceof OutputFunction) {
            session.follow(name);
            return Optional.of(ofOutput(use, name.text()));
        }
        if (!List.of(BuiltIns.R0, BuiltIns.SIZE).contains(name.text())) {
            return Optional.empty();
        }
        if (use.getTarget() instanceof Parameter || use.getTarget() instanceof OutputStatement) {
            session.follow(name);
            session.report(
                    name.span(),
                    GoalProblems.ambiguous(name.text(), use.getTarget() instanceof Parameter ? "parameter" : "output"));
            return Optional.of(Algebra.ZERO);
        }
        if (!(use.getTarget() instanceof Constant)) {
            return Optional.empty();
        }
        session.follow(name);
        flags.put(name.text(), true);
        boolean isR0 = name.text().equals(BuiltIns.R0);
        Limitation pairs = Limitation.OF_PAIRS;
        if (isR0 && closure.isPresent() && closure.get().kind().limitations().contains(pairs)) {
            session.report(use, ModelProblems.senseless(name.text(), pairs.reason(), pairs.wayOut()));
        }
        return Optional.of(new Expr.Parameter(isR0 ? GoalTerms.R0 : GoalTerms.SIZE, false));
    }

    private Expr ofOutput(Use use, String function) {
        ModelDecl model = session.workspace.modelAround(use).orElseThrow();
        List<Argument> arguments = use.getArguments();
        if (arguments.size() != 1
                || !Arguments.isBare(arguments.get(0))
                || !(arguments.get(0).getValue() instanceof Use named)
                || Trees.isCalled(named)
                || !(session.follow(session.link(named)).orElse(null) instanceof OutputStatement output)) {
            session.report(
                    use,
                    GoalProblems.noOutput(function, Trees.names(session.statements(model, OutputStatement.class))));
            return Algebra.ZERO;
        }
        if (session.statements(model, AnalysisStatement.class).stream()
                .takeWhile(statement -> !EcoreUtil.isAncestor(statement, use))
                .noneMatch(SimulateStatement.class::isInstance)) {
            session.report(use, GoalProblems.noTimes(function));
        }
        return new Expr.Parameter(function + "(" + output.getName() + ")", false);
    }
}
