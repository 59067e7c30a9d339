package org.epigraph.language.validation.analyses;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.Estimate;
import org.epigraph.language.ast.OptimumStatement;
import org.epigraph.language.ast.OutputFunction;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.Use;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.Estimated;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.language.validation.statements.ModelScope;

/** Checks the goal, the ranges and the condition of a {@code minimise} or a {@code maximise}. */
final class GoalCheck implements Formulas.Locals {
    private final ModelScope scope;
    private final Session session;
    private final Map<String, Object> flags;

    /** What the goal needs of the model is put into {@code flags}. */
    GoalCheck(ModelScope scope, Map<String, Object> flags) {
        this.scope = scope;
        this.session = scope.session;
        this.flags = flags;
    }

    AnalysisArgument.Goal check(OptimumStatement statement) {
        List<Estimated> ranges = new ArrayList<>();
        for (Estimate estimate : statement.getEstimates()) {
            Optional<Expr.Parameter> parameter = scope.parameter(session.link(estimate));
            List<ModelScope.Valued> bounds = Stream.of(estimate.getLow(), estimate.getHigh())
                    .filter(Objects::nonNull)
                    .flatMap(term -> scope.number(term).stream())
                    .toList();
            if (parameter.isPresent() && bounds.size() == 2) {
                ranges.add(new Estimated(
                        parameter.get(),
                        Optional.of(new Estimated.Range(
                                bounds.get(0).formula(), bounds.get(1).formula())),
                        true));
            }
        }
        Expr condition = statement.getCondition() == null ? Algebra.ONE : formula(statement.getCondition());
        return new AnalysisArgument.Goal(
                ranges, formula(statement.getGoal()), condition, Algebra.call(MathFunction.NOT, condition));
    }

    private Expr formula(Term term) {
        return Algebra.substituted(
                scope.observable(scope.formulas.of(term, this)),
                leaf -> leaf instanceof Expr.Parameter parameter
                        ? scope.bindings.map(known -> known.origin(parameter)).orElse(parameter)
                        : leaf);
    }

    @Override
    public Optional<Expr> special(Term term) {
        if (!(term instanceof Use use)) {
            return Optional.empty();
        }
        String word = session.link(use).text();
        if (use.getTarget() instanceof Constant
                && List.of(BuiltIns.R0, BuiltIns.SIZE).contains(word)) {
            flags.put(word, true);
            return Optional.of(new Expr.Parameter("<" + word + ">", false));
        }
        if (use.getTarget() instanceof OutputFunction) {
            flags.put("course", true);
            return Optional.of(new Expr.Parameter(
                    word + "(" + session.span(use.getArguments().get(0)).text() + ")", false));
        }
        return Optional.empty();
    }
}
