package org.epigraph.language.ide;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Program;

/** Hover, definition, references and rename. */
public final class Navigation {
    /** A name at the cursor, and what it refers to. */
    public record Mention(Span span, Declared declared) {}

    /** A link from the text at the cursor. */
    public record Jump(Span from, Span to) {}

    /** Says why a name cannot be changed. */
    public static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        Refusal(String reason) {
            super(reason);
        }
    }

    private final Editing editing;

    public Navigation(Editing editing) {
        this.editing = editing;
    }

    private Optional<Mention> mentionAt(Path file, int offset) {
        return mentionAt(editing.program(file), offset);
    }

    private static Optional<Mention> mentionAt(Program program, int offset) {
        return program.names().mentions().entrySet().stream()
                .filter(mention ->
                        mention.getKey().source().equals(program.file().source())
                                && mention.getKey().touches(offset))
                .map(mention -> new Mention(mention.getKey(), mention.getValue()))
                .findFirst();
    }

    /** In Markdown. */
    public Optional<String> hover(Path file, int offset) {
        return mentionAt(file, offset)
                .map(Mention::declared)
                .map(declared -> editing.program(file)
                        .names()
                        .description(declared)
                        .orElse(declared.kind().word() + " `" + declared.name() + "`"));
    }

    public Optional<String> plainHover(Path file, int offset) {
        return hover(file, offset)
                .map(markdown -> markdown.replaceAll("```\\w*\n?|`", "").strip());
    }

    public Optional<Span> definition(Path file, int offset) {
        return jump(editing.program(file), offset).map(Jump::to);
    }

    /** To where a name is declared, or to the start of an imported file. */
    public static Optional<Jump> jump(Program program, int offset) {
        return mentionAt(program, offset)
                .filter(mention -> mention.declared().place() != null
                        && !BuiltIns.contain(mention.declared().place()))
                .map(mention -> new Jump(mention.span(), mention.declared().place()))
                .or(() -> program.file().declarations(ImportDecl.class).stream()
                        .flatMap(statement -> program.workspace().imported(statement).stream()
                                .map(imported -> new Jump(
                                        program.file().pathSpan(statement),
                                        imported.source().span(0, 0))))
                        .filter(jump -> jump.from().touches(offset))
                        .findFirst());
    }

    /** Every mention, the declaration included, in every file that can see it. */
    public List<Span> references(Path file, int offset) {
        return mentionAt(file, offset)
                .map(mention -> mentions(mention.declared(), users(file, mention.declared())))
                .orElse(List.of());
    }

    private List<Program> users(Path file, Declared declared) {
        Set<Path> homes = declared.place() == null
                ? editing.program(file).workspace().files().stream()
                        .map(parsed -> parsed.source().identity())
                        .collect(Collectors.toSet())
                : Set.of(declared.place().source().identity());
        return editing.relatives(file).stream()
                .map(editing::program)
                .filter(program -> program.file().source().path().equals(file)
                        || program.workspace().files().stream()
                                .anyMatch(
                                        parsed -> homes.contains(parsed.source().identity())))
                .toList();
    }

    private static List<Span> mentions(Declared wanted, List<Program> programs) {
        Map<List<Object>, Span> found = new LinkedHashMap<>();
        List<Object> identity = identity(wanted);
        for (Program program : programs) {
            program.names().mentions().forEach((span, declared) -> {
                if (declared.name().equals(wanted.name())
                        && !BuiltIns.contain(span)
                        && identity(declared).equals(identity)) {
                    found.putIfAbsent(List.of(span.source().identity(), span.start()), span);
                }
            });
        }
        return found.values().stream()
                .sorted(Comparator.<Span, Path>comparing(span -> span.source().path())
                        .thenComparingInt(Span::start))
                .toList();
    }

    /** A key for a declaration that is equal across all the checks that see it. */
    private static List<Object> identity(Declared declared) {
        return declared.place() == null
                ? List.of(declared.kind(), declared.name())
                : List.of(declared.place().source().identity(), declared.place().start());
    }

    public Mention renameable(Path file, int offset) throws Refusal {
        Mention mention = mentionAt(file, offset).orElseThrow(() -> new Refusal("There is no name here."));
        Span place = mention.declared().place();
        if (place == null ? mention.declared().kind() != Declared.Kind.LAYER : BuiltIns.contain(place)) {
            throw new Refusal("`" + mention.span().text() + "` is built in.");
        }
        return mention;
    }

    /** The places to put the new name. It is tried out first, and refused if any name would then mean something else. */
    public List<Span> rename(Path file, int offset, String name) throws Refusal {
        Declared declared = renameable(file, offset).declared();
        if (!Token.isName(name)) {
            throw new Refusal("`" + name + "` cannot be a name.");
        }
        List<Program> users = users(file, declared);
        List<Span> places = mentions(declared, users);
        for (Program before : users) {
            Path path = before.file().source().path();
            if (before.diagnostics().stream().anyMatch(found -> found.code() == Code.SYNTAX)) {
                throw new Refusal(
                        "Mend the syntax errors in " + path.getFileName() + " first; they may hide a mention.");
            }
            Program after = editing.check(path, other -> replaced(editing.source(other), places, name));
            if (!resolution(after).equals(resolution(before)) || errors(after) > errors(before)) {
                throw new Refusal("`" + name + "` would clash with another name in " + path.getFileName() + ".");
            }
        }
        return places;
    }

    private static long errors(Program program) {
        return program.diagnostics().stream().filter(Diagnostic::isError).count();
    }

    private static SourceText replaced(SourceText source, List<Span> places, String name) {
        StringBuilder text = new StringBuilder(source.text());
        for (int i = places.size() - 1; i >= 0; i--) {
            if (places.get(i).source().identity().equals(source.identity())) {
                text.replace(places.get(i).start(), places.get(i).end(), name);
            }
        }
        return new SourceText(source.path(), text.toString());
    }

    /** For each mention, the number of the declaration that it refers to. A safe rename leaves this list unchanged. */
    private static List<Integer> resolution(Program program) {
        Map<Declared, Integer> numbers = new HashMap<>();
        return program.names().mentions().entrySet().stream()
                .sorted(Comparator.<Map.Entry<Span, Declared>, Path>comparing(
                                mention -> mention.getKey().source().path())
                        .thenComparingInt(mention -> mention.getKey().start()))
                .map(mention -> numbers.computeIfAbsent(mention.getValue(), first -> numbers.size()))
                .toList();
    }
}
