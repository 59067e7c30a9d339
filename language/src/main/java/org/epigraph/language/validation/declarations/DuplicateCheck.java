package org.epigraph.language.validation.declarations;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.scoping.NameScope;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.support.Lists;

/** Reports each declaration whose name means another one, in its own file or in one that imports it. */
public final class DuplicateCheck {
    private static final List<Class<? extends Named>> IMPORTED =
            List.of(ParameterDecl.class, SchemeDecl.class, NetworkDecl.class, ClosureDecl.class);

    private final Session session;
    private final Workspace workspace;

    public DuplicateCheck(Session session) {
        this.session = session;
        this.workspace = session.workspace;
    }

    public void check(ParsedFile file) {
        for (ImportDecl statement : file.declarations(ImportDecl.class)) {
            workspace.imported(statement).ifPresent(other -> {
                for (Class<? extends Named> kind : IMPORTED) {
                    check(
                            file,
                            kind,
                            workspace
                                    .scopes()
                                    .declared(other.tree(), kind)
                                    .visible()
                                    .values(),
                            any -> file.pathSpan(statement));
                }
            });
        }
        for (Class<? extends Named> kind : Lists.join(IMPORTED, List.of(ModelDecl.class))) {
            check(file, kind, file.declarations(kind), file::nameSpan);
        }
    }

    private void check(
            ParsedFile file,
            Class<? extends Named> kind,
            Collection<? extends Named> all,
            Function<Named, Span> blame) {
        NameScope scope = workspace.scopes().declared(file.tree(), kind);
        for (Named named : all) {
            Named first = scope.find(named.getName()).orElseThrow();
            if (!first.equals(named)) {
                Declared other = workspace.declared(first);
                session.diagnostics.add(NameProblems.duplicate(other.kind().word(), other.name(), other.place())
                        .at(blame.apply(named)));
            }
        }
    }
}
