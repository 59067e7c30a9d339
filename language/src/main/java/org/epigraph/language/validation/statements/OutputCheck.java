package org.epigraph.language.validation.statements;

import java.util.List;
import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.Setup;
import org.epigraph.language.validation.context.Session;

/** Checks a model's {@code output} statements. */
final class OutputCheck {
    private OutputCheck() {}

    /** Those that are sound. */
    static List<Setup> check(List<OutputStatement> statements, ModelScope scope) {
        scope.session.declare(statements);
        return statements.stream()
                .flatMap(statement -> scope.session.sound(() -> check(statement, scope)).stream())
                .toList();
    }

    private static Setup check(OutputStatement statement, ModelScope scope) {
        Session session = scope.session;
        String name = statement.getName();
        session.names.describe(
                session.workspace.declared(statement),
                () -> "output `" + name + "` = "
                        + session.span(statement.getValue()).text());
        if (session.scope(statement, AstPackage.Literals.SET_STATEMENT__PARAMETER)
                .find(name)
                .isPresent()) {
            session.report(session.nameSpan(statement), StudyProblems.outputHidden(name));
        }
        Optional<Expr> formula =
                scope.formulas.output(statement).map(scope::observable).filter(scope::knowsCounts);
        formula.flatMap(known -> Algebra.attributes(known).stream().findFirst())
                .ifPresent(attribute -> session.report(
                        statement.getValue(), StudyProblems.outputByNode(scope.attributes.written(attribute))));
        return formula.map(known -> new Setup.Output(name, known)).orElse(null);
    }
}
