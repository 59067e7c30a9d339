package org.epigraph.language.validation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.table.Series;

/** Checks each {@code series(...)}, and reads its table. */
final class SeriesCheck {
    private final Session session;
    private final Formulas formulas;
    private final Map<Expr, Series> tables = new HashMap<>();

    SeriesCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
    }

    /** Those of a form that names a table; empty after a fault. */
    Optional<Map<String, Object>> arguments(Use use, Form form) {
        return session.sound(() -> {
            Map<String, Object> arguments = new FormArguments(session, formulas, any -> null).named(use, form);
            if (arguments.values().stream()
                    .anyMatch(value -> value instanceof Expr formula
                            && !Algebra.parameters(formula).isEmpty())) {
                session.report(
                        use,
                        NameProblems.wrongShape(
                                form.name(), form.name() + "(\"table.csv\", sheet = 2), with no parameter in it"));
            }
            arguments.replaceAll(
                    (name, value) -> value instanceof Expr formula ? (Object) formulas.value(formula) : value);
            return arguments;
        });
    }

    /** Empty after a fault. */
    Optional<Expr> read(Use use) {
        return arguments(use, Form.SERIES)
                .map(Expr.Series::new)
                .flatMap(series -> session.sound(() -> {
                    session.holds(
                            use,
                            Code.BAD_DATA,
                            () -> tables.computeIfAbsent(
                                            series,
                                            key -> new Networks(folderOf(series.arguments()))
                                                    .series(series.arguments()))
                                    .notes()
                                    .forEach(note -> session.report(use, NameProblems.note(note))));
                    return series;
                }));
    }

    /** The folder from which a table is about to be read. */
    Path folderOf(Map<String, Object> arguments) {
        session.options.loader().notice(session.root.source().folder(), (String) arguments.get("path"));
        return session.root.source().folder();
    }

    Series table(Expr series) {
        return tables.get(series);
    }
}
