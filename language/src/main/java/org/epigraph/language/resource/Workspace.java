package org.epigraph.language.resource;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.EcoreUtil2;
import org.epigraph.language.ast.BuiltIn;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.scoping.Addition;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.scoping.EpigraphScopeProvider;
import org.epigraph.language.scoping.Imports;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.RecoveringParser;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.table.TextFiles;

/** A file and all that it imports, linked in a resource set of their own. Tells why an import is refused. */
public final class Workspace {
    /** Gives the text of an imported file; an editor answers from its open documents. */
    @FunctionalInterface
    public interface Sources {
        SourceText read(Path path) throws IOException;
    }

    private static final int MAX_FILES = 200;
    private static final Injector SERVICES = SlimModule.createInjector();

    private final Sources sources;
    private final Consumer<Diagnostic> report;
    private final EpigraphScopeProvider scopes = SERVICES.getInstance(EpigraphScopeProvider.class);
    private final ResourceSetImpl resources = new Resources();
    private final Map<Path, ParsedFile> files = new LinkedHashMap<>();
    private final List<ParsedFile> importing = new ArrayList<>();
    private final Map<ImportDecl, ParsedFile> imports = new HashMap<>();
    private final Map<Named, Declared> declarations = new ConcurrentHashMap<>();
    private boolean lacksImport;

    private final class Resources extends ResourceSetImpl implements Imports.Resolver {
        @Override
        public Optional<SourceFile> imported(ImportDecl statement) {
            return Workspace.this.imported(statement).map(ParsedFile::tree);
        }
    }

    public Workspace(ParsedFile root, Sources sources, Consumer<Diagnostic> report) {
        this.sources = sources;
        this.report = report;
        create(BuiltIns.LIBRARY).loadLibrary();
        add(root);
    }

    /** The tree alone: its references are set when a workspace takes it in. */
    public static ParsedFile parse(SourceText source) {
        return SERVICES.getInstance(RecoveringParser.class).parse(source);
    }

    /** Parses a network and statements that stand in no file, as those of a model that {@link #attach} will name. */
    public static ParsedFile parseParts(Path file, Optional<String> network, List<String> statements) {
        return parse(new SourceText(
                file,
                "import \"\" model M = M" + network.map(" on "::concat).orElse("") + " { "
                        + String.join(" ", statements) + " }"));
    }

    /** Links such parts, so that each name in them means what it would inside this model. */
    public void attach(ParsedFile parts, ModelDecl model) {
        parts.diagnostics().forEach(report);
        parts.declarations(ImportDecl.class).forEach(statement -> imports.put(statement, fileOf(model)));
        for (ModelDecl holder : parts.declarations(ModelDecl.class)) {
            parts.references().remove(holder.getScheme());
            holder.getScheme().setTarget(model.getScheme().getTarget());
            holder.eAdapters().add(new Addition(model));
        }
        create(model.eResource().getURI().appendFileExtension("parts")).load(parts);
    }

    /** The model that a node stands in, or has been attached to. */
    public Optional<ModelDecl> modelAround(EObject node) {
        return Optional.ofNullable(EcoreUtil2.getContainerOfType(node, ModelDecl.class))
                .map(model -> Objects.requireNonNullElse(Addition.targetOf(model), model));
    }

    private EpigraphResource create(URI uri) {
        EpigraphResource resource = SERVICES.getInstance(EpigraphResource.class);
        resource.setURI(uri);
        // The checker words the errors for unresolved names itself.
        resource.setValidationDisabled(true);
        resources.getResources().add(resource);
        return resource;
    }

    private void add(ParsedFile file) {
        files.put(file.source().identity(), file);
        file.diagnostics().forEach(report);
        importing.add(file);
        for (ImportDecl statement : file.declarations(ImportDecl.class)) {
            load(file, statement.getPath(), file.pathSpan(statement)).ifPresent(other -> imports.put(statement, other));
        }
        importing.remove(importing.size() - 1);
        create(URI.createFileURI(file.source().identity().toString())).load(file);
    }

    private Optional<ParsedFile> load(ParsedFile from, String name, Span place) {
        Problem problem;
        try {
            Path path = from.source().folder().resolve(name).normalize();
            ParsedFile known = files.get(SourceText.identity(path));
            if (known != null && importing.contains(known)) {
                problem = NameProblems.cyclicImport(
                        Lists.join(importing.subList(importing.indexOf(known), importing.size()), List.of(known))
                                .stream()
                                .map(file -> String.valueOf(file.source().path().getFileName()))
                                .toList());
            } else if (known == null && files.size() >= MAX_FILES) {
                problem = NameProblems.tooMany("imported files", MAX_FILES);
            } else {
                if (known == null) {
                    known = parse(sources.read(path));
                    add(known);
                }
                return Optional.of(known);
            }
        } catch (IOException e) {
            problem = NameProblems.unreadable(name, TextFiles.reason(e));
        } catch (InvalidPathException e) {
            problem = NameProblems.unreadable(name, "this system allows no such path");
        } catch (EpigraphException e) {
            problem = Problem.of(e, Code.UNREADABLE_FILE);
        }
        lacksImport = true;
        report.accept(problem.at(place));
        return Optional.empty();
    }

    /** The file itself, then its imports. */
    public Collection<ParsedFile> files() {
        return files.values();
    }

    public Optional<ParsedFile> imported(ImportDecl statement) {
        return Optional.ofNullable(imports.get(statement));
    }

    public EpigraphScopeProvider scopes() {
        return scopes;
    }

    public ParsedFile fileOf(EObject node) {
        return ((EpigraphResource) node.eResource()).parsed().orElseThrow();
    }

    /** The cross-references of a node that has any, in the order of the text. */
    public List<Link> links(EObject node) {
        return fileOf(node).references().get(node);
    }

    public Span span(EObject node) {
        return fileOf(node).span(node);
    }

    /** Whether a name may belong to something that could not be read, so that calling it unknown would mislead. */
    public boolean mayHaveLost(String name) {
        return lacksImport
                || files().stream()
                        .anyMatch(file -> file.lostNames().contains(name)
                                || file.lostNames().contains(""));
    }

    public Declared declared(Named named) {
        return declarations.computeIfAbsent(
                named,
                any -> named instanceof BuiltIn builtIn
                        ? new Declared(Declared.Kind.of(named), BuiltIns.uniqueName(builtIn), null)
                        : new Declared(
                                Declared.Kind.of(named),
                                named.getName(),
                                fileOf(named).nameSpan(named)));
    }
}
