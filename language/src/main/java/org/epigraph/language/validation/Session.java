package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.ast.Declaration;
import org.epigraph.language.ast.Name;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.scoping.NameIndex;
import org.epigraph.language.scoping.Workspace;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.model.Rules;

/** What the checks of one file share: its workspace, the names seen and the diagnostics so far. */
final class Session {
    final List<Diagnostic> diagnostics = new ArrayList<>();
    final NameIndex names = new NameIndex();
    final Workspace workspace;
    final CheckOptions options;
    final ParsedFile root;

    /** Counts suppressed errors too, so that a check can tell whether its part is sound. */
    private int faults;

    Session(ParsedFile root, CheckOptions options) {
        this.root = root;
        this.options = options;
        this.workspace = new Workspace(root, options.sources(), diagnostics::add);
    }

    Span span(EObject node) {
        return workspace.span(node);
    }

    void report(EObject node, Problem problem) {
        report(problem.at(span(node)));
    }

    void report(Diagnostic diagnostic) {
        faults += diagnostic.isError() ? 1 : 0;
        if (workspace.files().stream().noneMatch(file -> file.isDamaged(diagnostic.span()))) {
            diagnostics.add(diagnostic);
        }
    }

    /** Records that something cannot be used, for a reason that has been reported elsewhere. */
    void fail() {
        faults++;
    }

    /** Runs a check, and gives its result only if it met no fault. */
    <T> Optional<T> sound(Supplier<T> check) {
        int before = faults;
        T result = check.get();
        return faults == before ? Optional.ofNullable(result) : Optional.empty();
    }

    /** Passes on a result that was checked earlier, and fails if there is none. */
    <T> Optional<T> require(Optional<T> result) {
        faults += result.isEmpty() ? 1 : 0;
        return result;
    }

    boolean isDamaged(Declaration declaration) {
        return workspace.fileOf(declaration).isDamaged(span(declaration));
    }

    void unknown(Name name, String kind, Collection<String> known) {
        if (workspace.mayHaveLost(name.getText())) {
            fail();
        } else {
            report(name, NameProblems.unknown(kind, name.getText(), known));
        }
    }

    /** Finds a declaration and records the mention; reports nothing. */
    Optional<Declaration> find(Name name, Declared.Kind kind) {
        Optional<Declaration> found =
                Optional.ofNullable(workspace.visibleFrom(name, kind).get(name.getText()));
        found.ifPresent(declaration -> names.mention(span(name), workspace.declared(declaration)));
        return found;
    }

    List<String> visibleNames(EObject node, Declared.Kind kind) {
        return List.copyOf(workspace.visibleFrom(node, kind).keySet());
    }

    /** Declares names that are local to a scheme or closure, in order and without repeats. */
    Map<String, Declared> declare(List<Name> all, Declared.Kind kind) {
        Map<String, Declared> declared = new LinkedHashMap<>();
        for (Name name : all) {
            Declared first = declared.putIfAbsent(name.getText(), new Declared(kind, name.getText(), span(name)));
            if (first == null) {
                names.mention(span(name), declared.get(name.getText()));
            } else {
                report(name, NameProblems.duplicate(kind.word(), name.getText(), first.place()));
            }
        }
        return declared;
    }

    /** Mentions something built in, with what the editor says about it. */
    void builtIn(Name name, Declared.Kind kind, String owner, String description) {
        Declared declared = new Declared(kind, owner + name.getText(), null);
        names.mention(span(name), declared);
        names.describe(declared, () -> description);
    }

    /** Applies one of the runtime's own rules, so that the editor and a run cannot disagree. Returns whether it holds. */
    boolean holds(EObject place, Code code, Runnable rule) {
        Optional<EpigraphException> fault = Rules.breach(rule);
        fault.ifPresent(found -> report(place, Problem.of(found, code)));
        return fault.isEmpty();
    }
}
