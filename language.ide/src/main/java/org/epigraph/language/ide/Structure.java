package org.epigraph.language.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.ScenarioStatement;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Program;

/** The outline, the folds and the colours of a file. */
public final class Structure {
    /** An entry of the outline. */
    public record Entry(String name, String detail, Declared.Kind kind, Span whole, Span label, List<Entry> children) {}

    /** What a piece of text is coloured as. */
    public enum Style {
        KEYWORD,
        COMMENT,
        TEXT,
        NUMBER,
        PARAMETER,
        COMPARTMENT,
        SCHEME,
        NETWORK,
        MODEL,
        FUNCTION,
        OPTION
    }

    /** A coloured piece. */
    public record Piece(int start, int end, Style style) {}

    private Structure() {}

    public static List<Entry> outline(Program program) {
        ParsedFile file = program.file();
        List<Entry> entries = new ArrayList<>();
        for (Named declaration : file.declarations(Named.class)) {
            Declared declared = program.workspace().declared(declaration);
            List<? extends EObject> parts = declaration instanceof SchemeDecl scheme
                    ? scheme.getMembers()
                    : declaration instanceof ModelDecl model ? model.getStatements() : List.of();
            entries.add(new Entry(
                    declared.name(),
                    declared.kind().word(),
                    declared.kind(),
                    file.span(declaration),
                    declared.place(),
                    entries(file, parts)));
        }
        return entries;
    }

    private static List<Entry> entries(ParsedFile file, List<? extends EObject> statements) {
        return statements.stream().map(statement -> entry(file, statement)).toList();
    }

    private static Entry entry(ParsedFile file, EObject statement) {
        Span span = file.span(statement);
        if (statement instanceof ScenarioStatement scenario) {
            Span name = file.span(scenario, AstPackage.Literals.SCENARIO_STATEMENT__NAME)
                    .orElseThrow();
            return new Entry(
                    scenario.getName(),
                    "scenario",
                    Declared.Kind.MODEL,
                    span,
                    name,
                    entries(file, scenario.getStatements()));
        }
        return new Entry(span.text().replaceAll("\\s+", " "), "", Declared.Kind.OPTION, span, span, List.of());
    }

    /** The blocks and comments that span several lines. */
    public static List<Span> folds(SourceText source) {
        List<Span> folds = new ArrayList<>();
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : Token.all(source.text())) {
            if (token.is("{", "(")) {
                open.push(token);
            } else if (token.is("}", ")") && !open.isEmpty()) {
                folds.add(source.span(open.pop().start(), token.end()));
            } else if (token.kind() == Token.Kind.COMMENT) {
                folds.add(source.span(token.start(), token.end()));
            }
        }
        return folds.stream()
                .filter(span -> source.line(span.start()) < source.line(span.end()))
                .toList();
    }

    /** Without the check of this very text, only what the tokens show is coloured. */
    public static List<Piece> colours(String text, Optional<Program> program) {
        Map<Integer, Declared.Kind> kinds = new HashMap<>();
        program.filter(checked -> checked.file().source().text().equals(text))
                .ifPresent(checked -> checked.names().mentions().forEach((span, declared) -> {
                    if (span.source().equals(checked.file().source())) {
                        kinds.put(span.start(), declared.kind());
                    }
                }));
        List<Piece> pieces = new ArrayList<>();
        for (Token token : Token.all(text)) {
            Style style = kinds.containsKey(token.start()) ? style(kinds.get(token.start())) : style(token);
            if (style != null) {
                pieces.add(new Piece(token.start(), token.end(), style));
            }
        }
        return pieces;
    }

    private static Style style(Token token) {
        return switch (token.kind()) {
            case KEYWORD -> Style.KEYWORD;
            case COMMENT -> Style.COMMENT;
            case TEXT -> Style.TEXT;
            case NUMBER -> Style.NUMBER;
            case NAME, SIGN, STRAY -> null;
        };
    }

    private static Style style(Declared.Kind kind) {
        return switch (kind) {
            case PARAMETER, OUTPUT -> Style.PARAMETER;
            case COMPARTMENT -> Style.COMPARTMENT;
            case SCHEME -> Style.SCHEME;
            case NETWORK, LAYER -> Style.NETWORK;
            case MODEL -> Style.MODEL;
            case CLOSURE, FUNCTION -> Style.FUNCTION;
            case OPTION -> Style.OPTION;
        };
    }
}
