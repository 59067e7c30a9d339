package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.syntax.DeepStack;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.declarations.ClosureCheck;
import org.epigraph.language.validation.declarations.DuplicateCheck;
import org.epigraph.language.validation.declarations.NetworkCheck;
import org.epigraph.language.validation.declarations.SchemeCheck;
import org.epigraph.language.validation.formulas.Formulas;

/** Checks a file and all that it imports, and reports every mistake at once. */
public final class Checker {
    /** Checks and formulas recurse. A thread with this stack has room for the deepest file within the limits. */
    public static final long STACK_BYTES = DeepStack.BYTES;

    private Checker() {}

    public static Program check(SourceText source, CheckOptions options) {
        ParsedFile root = Workspace.parse(source);
        Session session = new Session(root, options);
        session.workspace.files().forEach(new DuplicateCheck(session)::check);
        Formulas formulas = new Formulas(session);
        SchemeCheck schemes = new SchemeCheck(session, formulas);
        NetworkCheck networks = new NetworkCheck(session, formulas);
        ClosureCheck closures = new ClosureCheck(session, formulas);
        for (ParsedFile file : session.workspace.files()) {
            file.declarations(Named.class).stream()
                    .map(session.workspace::declared)
                    .forEach(declared -> session.names.mention(declared.place(), declared));
            file.declarations(ParameterDecl.class).forEach(formulas::parameter);
            file.declarations(SchemeDecl.class).forEach(schemes::check);
            file.declarations(NetworkDecl.class).forEach(networks::term);
            file.declarations(ClosureDecl.class).forEach(closures::check);
        }
        if (options.variant().model().isEmpty()) {
            root.declarations(NetworkDecl.class).forEach(networks::load);
        }
        List<CheckedModel> models = new ArrayList<>();
        for (ModelDecl model : root.declarations(ModelDecl.class)) {
            if (!(session.variant.covers(model) && session.variant.isDamaged())) {
                new ModelCheck(session, formulas, model)
                        .run(schemes, networks, closures)
                        .ifPresent(models::add);
            }
        }
        root.declarations(SchemeDecl.class).forEach(schemes::warnOfUnreachable);
        warnOfUnused(session, root);
        List<SourceText> order =
                session.workspace.files().stream().map(ParsedFile::source).toList();
        List<Diagnostic> diagnostics = session.diagnostics.stream()
                .map(found -> found.movedTo(session.inFile(found.span())))
                .distinct()
                .sorted(Comparator.<Diagnostic>comparingInt(
                                found -> -order.indexOf(found.span().source()))
                        .thenComparingInt(found -> found.span().start()))
                .toList();
        return new Program(
                root, session.workspace, diagnostics, models, networks.loaded(), session.names, networks.allReady());
    }

    /**
     * A file without models is a library, so its parameters need not be used. After a syntax error, a use may have been
     * lost.
     */
    private static void warnOfUnused(Session session, ParsedFile root) {
        boolean mayHideUse = session.diagnostics.stream().anyMatch(found -> found.code() == Code.SYNTAX);
        if (!root.declarations(ModelDecl.class).isEmpty() && !mayHideUse) {
            root.declarations(ParameterDecl.class).stream()
                    .map(session.workspace::declared)
                    .filter(declared -> !session.names.isUsed(declared))
                    .forEach(declared ->
                            session.report(NameProblems.unused(declared.name()).at(declared.place())));
        }
    }
}
