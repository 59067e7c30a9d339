package org.epigraph.language.validation.context;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.epigraph.language.ast.BuiltIn;
import org.epigraph.language.ast.Declaration;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.scoping.NameIndex;
import org.epigraph.language.scoping.NameScope;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Faults;

/** What the checks of one file share: its workspace, the names seen and the diagnostics so far. */
public final class Session {
    public final List<Diagnostic> diagnostics = new ArrayList<>();
    public final NameIndex names = new NameIndex();
    public final Workspace workspace;
    public final CheckOptions options;
    public final ParsedFile root;
    public final Variant variant;

    /** Counts suppressed errors too, so that a check can tell whether its part is sound. */
    private int faults;

    public Session(ParsedFile root, CheckOptions options) {
        this.root = root;
        this.options = options;
        this.workspace = new Workspace(root, options.sources(), diagnostics::add);
        this.variant = options.variant();
        variant.source().ifPresent(parts -> varied().ifPresent(model -> workspace.attach(parts, model)));
    }

    private Optional<ModelDecl> varied() {
        return root.declarations(ModelDecl.class).stream()
                .filter(variant::covers)
                .findFirst();
    }

    /** Those of one kind that a model has in the variant. */
    public <T> List<T> statements(ModelDecl model, Class<T> kind) {
        return ParsedFile.ofKind(variant.statementsOf(model, workspace), kind);
    }

    /** What a variant brings from outside the file is shown where it would stand: at the network, or at the closing brace. */
    public Span inFile(Span span) {
        if (variant.source()
                .filter(parts -> parts.source().equals(span.source()))
                .isEmpty()) {
            return span;
        }
        ModelDecl model = varied().orElseThrow();
        if (variant.network().filter(use -> span(use).contains(span)).isEmpty()) {
            return root.source().span(span(model).end() - 1, span(model).end() - 1);
        }
        int afterScheme = span(model.getScheme()).end();
        return model.getNetwork() == null ? root.source().span(afterScheme, afterScheme) : span(model.getNetwork());
    }

    public Span span(EObject node) {
        return workspace.span(node);
    }

    public Span nameSpan(Named named) {
        return workspace.declared(named).place();
    }

    /** The one cross-reference that a node has, such as the target of a call. */
    public Link link(EObject node) {
        return workspace.links(node).get(0);
    }

    public Link link(EObject node, EReference reference) {
        return links(node, reference).get(0);
    }

    /** None if the reference is left out. */
    public List<Link> links(EObject node, EReference reference) {
        return workspace.links(node).stream()
                .filter(link -> link.reference().equals(reference))
                .toList();
    }

    /** The target, with the mention recorded; reports nothing. */
    public Optional<Named> follow(Link link) {
        link.target().ifPresent(target -> {
            Declared declared = workspace.declared(target);
            names.mention(link.span(), declared);
            if (target instanceof BuiltIn builtIn) {
                names.describe(declared, builtIn::getDescription);
            }
        });
        return link.target();
    }

    public NameScope scope(EObject node, EReference reference) {
        return workspace.scopes().getScope(node, reference);
    }

    /** What a name could have meant there. */
    public List<Named> candidates(Link link) {
        return List.copyOf(scope(link.owner(), link.reference()).visible().values());
    }

    public void report(EObject node, Problem problem) {
        report(span(node), problem);
    }

    public void report(Span place, Problem problem) {
        report(problem.at(place));
    }

    public void report(Diagnostic diagnostic) {
        faults += diagnostic.isError() ? 1 : 0;
        if (workspace.files().stream().noneMatch(file -> file.isDamaged(diagnostic.span()))) {
            diagnostics.add(diagnostic);
        }
    }

    /** Records that something cannot be used, for a reason that has been reported elsewhere. */
    public void fail() {
        faults++;
    }

    /** Runs a check, and gives its result only if it met no fault. */
    public <T> Optional<T> sound(Supplier<T> check) {
        int before = faults;
        T result = check.get();
        return faults == before ? Optional.ofNullable(result) : Optional.empty();
    }

    /** Passes on a result that was checked earlier, and fails if there is none. */
    public <T> Optional<T> require(Optional<T> result) {
        faults += result.isEmpty() ? 1 : 0;
        return result;
    }

    public boolean isDamaged(Declaration declaration) {
        return workspace.fileOf(declaration).isDamaged(span(declaration));
    }

    public void unknown(Link link, Collection<String> known) {
        if (workspace.mayHaveLost(link.text())) {
            fail();
        } else {
            report(
                    link.span(),
                    NameProblems.unknown(scope(link.owner(), link.reference()).kind(), link.text(), known));
        }
    }

    /** Declares names that are local to a scheme or closure, in order and without repeats. */
    public Map<String, Declared> declare(List<? extends Named> all) {
        Map<String, Declared> declared = new LinkedHashMap<>();
        for (Named named : all) {
            Declared own = workspace.declared(named);
            Declared first = declared.putIfAbsent(own.name(), own);
            if (first == null) {
                names.mention(own.place(), own);
            } else {
                report(own.place(), NameProblems.duplicate(own.kind().word(), own.name(), first.place()));
            }
        }
        return declared;
    }

    /** Records a mention of a layer. The layers of a scheme and of a network are matched by name alone. */
    public void mentionLayer(Span name) {
        Declared declared = new Declared(Declared.Kind.LAYER, name.text(), null);
        names.mention(name, declared);
        names.describe(declared, () -> "layer `" + name.text() + "`");
    }

    /** Applies one of the runtime's own rules, so that the editor and a run cannot disagree. Returns whether it holds. */
    public boolean holds(EObject place, Code code, Runnable rule) {
        Optional<EpigraphException> fault = Faults.of(rule);
        fault.ifPresent(found -> report(place, Problem.of(found, code)));
        return fault.isEmpty();
    }
}
