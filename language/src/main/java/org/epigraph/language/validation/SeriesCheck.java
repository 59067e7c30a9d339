package org.epigraph.language.validation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.runtime.internal.graph.Series;
import org.epigraph.runtime.internal.graph.forms.Form;

/** Checks each {@code series(...)}, and reads its table. */
final class SeriesCheck {
    private final Session session;
    private final Formulas formulas;
    private final Map<Expr, Series> tables = new HashMap<>();

    SeriesCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
    }

    /** Empty after a fault. */
    Optional<Expr> read(Use use) {
        return session.sound(() -> {
                    Map<String, Object> arguments =
                            new FormArguments(session, formulas, any -> null).named(use, Form.SERIES);
                    if (arguments.values().stream()
                            .anyMatch(value -> value instanceof Expr formula
                                    && !Algebra.parameters(formula).isEmpty())) {
                        session.report(
                                use,
                                NameProblems.wrongShape(
                                        "series", "series(\"table.csv\", column = 2), with no parameter in it"));
                    }
                    arguments.replaceAll(
                            (name, value) -> value instanceof Expr formula ? (Object) formulas.value(formula) : value);
                    return new Expr.Series(arguments);
                })
                .flatMap(series -> session.sound(() -> {
                    session.holds(
                            use,
                            Code.BAD_DATA,
                            () -> tables.computeIfAbsent(
                                            series,
                                            key -> session.options
                                                    .loader()
                                                    .series(
                                                            session.root
                                                                    .source()
                                                                    .folder(),
                                                            series.arguments()))
                                    .notes()
                                    .forEach(note -> session.report(use, NameProblems.note(note))));
                    return series;
                }));
    }

    Series table(Expr series) {
        return tables.get(series);
    }
}
