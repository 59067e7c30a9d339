package org.epigraph.language.validation.formulas;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.TableForm;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.model.Calendars;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Dates;
import org.epigraph.runtime.internal.table.Tables;

/** Checks each {@code series(...)} and the table of each {@code fit}, and reads them. */
public final class TableCheck {
    private final Session session;
    private final Formulas formulas;
    private final Tables tables;
    private final Map<Expr, Use> places = new HashMap<>();
    private final Map<FitStatement, Optional<Map<String, Object>>> ofFits = new HashMap<>();
    private final Set<String> noted = new HashSet<>();

    TableCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
        this.tables = new Tables(session.root.source().folder());
    }

    public Tables tables() {
        return tables;
    }

    /** Those of a form that names a table; empty after a fault. */
    private Optional<Map<String, Object>> arguments(Use use, Form form) {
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

    private void notice(Map<String, Object> arguments) {
        session.options.loader().notice(session.root.source().folder(), (String) arguments.get("path"));
    }

    /** Empty after a fault. */
    Optional<Expr> series(Use use) {
        return arguments(use, Form.SERIES)
                .map(Expr.Series::new)
                .flatMap(series -> session.sound(() -> {
                    notice(series.arguments());
                    places.putIfAbsent(series, use);
                    session.holds(
                            use,
                            Code.BAD_DATA,
                            () -> tables.series(series.arguments(), formulas.calendars.statedAt(use)));
                    return series;
                }));
    }

    /** The options of a fit's table, with any {@code from}; empty after a fault. */
    public Optional<Map<String, Object>> options(FitStatement statement) {
        return session.require(ofFits.computeIfAbsent(statement, this::read));
    }

    private Optional<Map<String, Object>> read(FitStatement statement) {
        Optional<Map<String, Object>> table = Optional.empty();
        if (statement.getTable() instanceof TextLiteral path) {
            table = Optional.of(
                    new LinkedHashMap<>(Map.of("path", path.getValue().replace('\\', '/'))));
        } else if (session.follow(session.link(statement.getTable())).orElse(null) instanceof TableForm) {
            table = arguments((Use) statement.getTable(), Form.CASES);
        } else {
            session.report(
                    statement.getTable(),
                    NameProblems.wrongShape(
                            "the table", "\"cases.csv\", or table(\"cases.csv\", dates = \"dayFirst\")"));
        }
        String from = statement.getStart();
        if (from != null && !session.holds(statement, Code.BAD_DATA, () -> Dates.day(from))) {
            return Optional.empty();
        }
        table.ifPresent(options -> {
            notice(options);
            options.compute("from", (name, none) -> from);
        });
        return table;
    }

    /** The calendar of a model with these series. A fault in a table is left to the place that names it. */
    public Calendar calendar(
            Optional<String> start, List<FitStatement> fits, List<Expr.Series> series, Optional<Contacts> network) {
        List<Map<String, Object>> ofData =
                fits.stream().flatMap(fit -> options(fit).stream()).toList();
        try {
            Calendar calendar = Calendars.of(
                    start, ofData, series.stream().map(Expr.Series::arguments).toList(), network, tables);
            series.forEach(each -> tables.series(each.arguments(), calendar));
            return calendar;
        } catch (EpigraphException fault) {
            return Calendar.NONE;
        }
    }

    /** Says what was assumed in laying each series on a model's calendar. */
    public void note(List<Expr.Series> series, Calendar calendar) {
        for (Expr.Series each : series) {
            session.holds(
                    places.get(each),
                    Code.BAD_DATA,
                    () -> tables.series(each.arguments(), calendar).notes().stream()
                            .filter(noted::add)
                            .forEach(note -> session.report(places.get(each), NameProblems.note(note))));
        }
    }
}
