package org.epigraph.language.validation.formulas;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.StartStatement;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Dates;

/** Checks {@code start}, and turns the dates in formulas into times. */
public final class CalendarCheck {
    /** The places that take a length of time or a share, for which no date can stand. */
    private static final Set<String> UNDATED = Set.of("every", "duration", "over", "step", "rate", "count", "contacts");

    private final Session session;

    CalendarCheck(Session session) {
        this.session = session;
    }

    private Optional<StartStatement> start(ModelDecl model) {
        return session.statements(model, StartStatement.class).stream().findFirst();
    }

    /** The calendar from a model's {@code start}, or else from its fits' {@code from}. No table is read. */
    private Calendar statedIn(ModelDecl model) {
        return start(model)
                .map(statement -> Stream.of(statement.getDate()))
                .orElseGet(() ->
                        session.statements(model, FitStatement.class).stream().map(FitStatement::getStart))
                .filter(date -> date != null && Faults.of(() -> Dates.day(date)).isEmpty())
                .map(Calendar::stated)
                .min(Comparator.comparingDouble(Calendar::origin))
                .orElse(Calendar.NONE);
    }

    /** The stated calendar of the model around a place. Outside a model, all the file's models must agree on it. */
    Calendar statedAt(EObject place) {
        ModelDecl model = session.workspace.modelAround(place).orElse(null);
        List<Calendar> all = (model == null ? session.root.declarations(ModelDecl.class) : List.of(model))
                .stream().map(this::statedIn).distinct().toList();
        return all.size() == 1 ? all.get(0) : Calendar.NONE;
    }

    /** The time that a text stands for; empty if it is not meant as a date. */
    Optional<Expr> time(TextLiteral text) {
        boolean fits = !UNDATED.contains(text.eContainingFeature().getName())
                && !(text.eContainer() instanceof InitialStatement);
        if (!fits || !(Dates.isDate(text.getValue()) || text.getValue().matches("\\d{8}"))) {
            return Optional.empty();
        }
        Calendar calendar = statedAt(text);
        if (!session.holds(text, Code.WRONG_VALUE, () -> Dates.day(text.getValue()))) {
            return Optional.of(Algebra.ZERO);
        }
        if (!calendar.exists()) {
            ModelDecl model = session.workspace.modelAround(text).orElse(null);
            if (model == null || start(model).isEmpty()) {
                session.report(text, ModelProblems.noCalendar(model != null));
            }
            session.fail();
            return Optional.of(Algebra.ZERO);
        }
        return Optional.of(Algebra.number(Dates.day(text.getValue()) - calendar.origin()));
    }

    /** The date of a sound {@code start}. */
    public Optional<String> check(StartStatement statement, List<FitStatement> fits) {
        if (!session.holds(statement, Code.WRONG_VALUE, () -> Dates.day(statement.getDate()))) {
            return Optional.empty();
        }
        for (FitStatement fit : fits) {
            String from = fit.getStart();
            if (from != null
                    && Faults.of(() -> Dates.day(from)).isEmpty()
                    && Dates.day(from) != Dates.day(statement.getDate())) {
                session.report(fit, ModelProblems.twoCalendars(statement.getDate(), from));
            }
        }
        return Optional.of(statement.getDate());
    }
}
