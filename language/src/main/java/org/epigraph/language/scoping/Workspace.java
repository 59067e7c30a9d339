package org.epigraph.language.scoping;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.Declaration;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.ast.Name;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.io.TextFiles;
import org.epigraph.runtime.internal.support.Lists;

/** A file and all that it imports, with the declarations that each of them can see. */
public final class Workspace {
    /** Gives the text of an imported file; an editor answers from its open documents. */
    @FunctionalInterface
    public interface Sources {
        SourceText read(Path path) throws IOException;
    }

    private static final int MAX_FILES = 200;
    private static final ParsedFile BUILT_IN = builtIn();

    private final Sources sources;
    private final Consumer<Diagnostic> report;
    private final Map<Path, ParsedFile> files = new LinkedHashMap<>();
    private final Map<EObject, ParsedFile> owners = new HashMap<>();
    private final IdentityHashMap<ParsedFile, Map<Declared.Kind, Map<String, Declaration>>> visible =
            new IdentityHashMap<>();
    private final List<ParsedFile> importing = new ArrayList<>();
    private final Map<ImportDecl, ParsedFile> imports = new HashMap<>();
    private boolean lacksImport;

    public Workspace(ParsedFile root, Sources sources, Consumer<Diagnostic> report) {
        this.sources = sources;
        this.report = report;
        add(BUILT_IN);
        files.clear();
        add(root);
    }

    private static ParsedFile builtIn() {
        try (InputStream text = Workspace.class.getResourceAsStream("built-in.epi")) {
            return ParsedFile.of(
                    new SourceText(Path.of("built-in.epi"), new String(text.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean isBuiltIn(Span span) {
        return span.source().equals(BUILT_IN.source());
    }

    private void add(ParsedFile file) {
        files.put(file.source().identity(), file);
        owners.put(file.tree(), file);
        file.diagnostics().forEach(report);
        Map<Declared.Kind, Map<String, Declaration>> names = new EnumMap<>(Declared.Kind.class);
        Stream.of(Declared.Kind.values()).forEach(kind -> names.put(kind, new LinkedHashMap<>()));
        visible.put(file, names);
        importing.add(file);
        for (ImportDecl statement : file.declarations(ImportDecl.class)) {
            Span place = file.span(statement.getPath());
            load(file, ParsedFile.unquoted(statement.getPath()), place)
                    .ifPresent(other -> imports.put(statement, other));
            imported(statement)
                    .ifPresent(other -> visible.get(other).forEach((kind, theirs) -> {
                        if (kind != Declared.Kind.MODEL) {
                            theirs.values().forEach(declaration -> declare(names, declaration, place));
                        }
                    }));
        }
        importing.remove(importing.size() - 1);
        file.tree().getDeclarations().stream()
                .filter(declaration -> !(declaration instanceof ImportDecl))
                .forEach(declaration ->
                        declare(names, declaration, declared(declaration).place()));
    }

    private void declare(Map<Declared.Kind, Map<String, Declaration>> names, Declaration declaration, Span blame) {
        Declared declared = declared(declaration);
        Declaration first = names.get(declared.kind()).putIfAbsent(declared.name(), declaration);
        if (first != null && !first.equals(declaration)) {
            report.accept(NameProblems.duplicate(
                            declared.kind().word(),
                            declared.name(),
                            declared(first).place())
                    .at(blame));
        }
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
                    known = ParsedFile.of(sources.read(path));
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

    public ParsedFile fileOf(EObject node) {
        return owners.get(EcoreUtil.getRootContainer(node));
    }

    public Span span(EObject node) {
        return fileOf(node).span(node);
    }

    /** The declarations of one kind that can be named at a node. A file's own scheme wins over a built-in one. */
    public Map<String, Declaration> visibleFrom(EObject node, Declared.Kind kind) {
        Map<String, Declaration> own = visible.get(fileOf(node)).get(kind);
        if (kind != Declared.Kind.SCHEME) {
            return own;
        }
        Map<String, Declaration> all = new LinkedHashMap<>(own);
        visible.get(BUILT_IN).get(kind).forEach(all::putIfAbsent);
        return all;
    }

    /** Whether a name may belong to something that could not be read, so that calling it unknown would mislead. */
    public boolean mayHaveLost(String name) {
        return lacksImport
                || files().stream()
                        .anyMatch(file -> file.lostNames().contains(name)
                                || file.lostNames().contains(""));
    }

    public Declared declared(Declaration declaration) {
        Declared.Kind kind = declaration instanceof ParameterDecl
                ? Declared.Kind.PARAMETER
                : declaration instanceof SchemeDecl
                        ? Declared.Kind.SCHEME
                        : declaration instanceof NetworkDecl
                                ? Declared.Kind.NETWORK
                                : declaration instanceof ClosureDecl ? Declared.Kind.CLOSURE : Declared.Kind.MODEL;
        Name name = (Name) declaration.eGet(declaration.eClass().getEStructuralFeature("name"));
        return new Declared(kind, name.getText(), span(name));
    }
}
