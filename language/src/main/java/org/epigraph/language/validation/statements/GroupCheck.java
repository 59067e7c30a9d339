package org.epigraph.language.validation.statements;

import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.GroupStatement;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.diagnostics.AttributeProblems;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.model.Setup;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.model.Grouping;

/** Checks {@code group by}. */
public final class GroupCheck {
    private GroupCheck() {}

    /** Empty after a fault. Only the model's own closure must see the nodes, and not those that it is compared with. */
    public static Optional<Setup> check(
            GroupStatement statement, ModelScope scope, Optional<ClosureUse> closure, Optional<Situation> situation) {
        Session session = scope.session;
        Optional<Expr> value = scope.varying(statement.getValue(), true)
                .filter(formula ->
                        scope.bindings.isPresent() && scope.attributes.check(formula, Optional.of("`group by`")));
        if (value.isEmpty() || situation.isEmpty()) {
            return Optional.empty();
        }
        if (Algebra.attributes(value.get()).isEmpty()) {
            session.report(statement.getValue(), AttributeProblems.nothingToGroupBy());
        } else if (closure.filter(use -> !use.kind().seesNodes()).isPresent()) {
            session.report(
                    statement,
                    ModelProblems.senseless(
                            "group by",
                            "the closure " + closure.get().label() + " cannot see single nodes",
                            "use a graph, and one of " + String.join(", ", Closures.seeingNodes())));
        } else if (situation.get().graph().isPresent() && scope.attributes.isQuick(false)) {
            session.holds(
                    statement,
                    Code.BAD_ATTRIBUTE,
                    () -> Grouping.of(
                            AttributeCheck.at(value.get(), scope.values.orElseThrow()), scope.attributes.people()));
        }
        return Optional.of(new Setup.GroupBy(value.get()));
    }
}
