package org.epigraph.language.ide.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.ide.Proposal;
import org.epigraph.language.ide.Structure;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;

/** Converts the editing types to those of the Language Server Protocol. */
final class Protocol {
    private static final List<Structure.Style> STYLES = List.of(Structure.Style.values());

    private Protocol() {}

    /**
     * False for URIs such as {@code git:}, which name an old version: its imports cannot be found, and it cannot be
     * edited.
     */
    static boolean isEditable(String uri) {
        return uri.startsWith("file:") || uri.startsWith("untitled:");
    }

    /** A document that is not a file gets a name in the working directory. */
    static Path path(String uri) {
        try {
            if (uri.startsWith("file:")) {
                return Path.of(URI.create(
                        URI.create(uri.replace(" ", "%20").replace("[", "%5B").replace("]", "%5D"))
                                .toASCIIString()));
            }
        } catch (IllegalArgumentException e) {
            return unsaved(uri);
        }
        return unsaved(uri);
    }

    private static Path unsaved(String uri) {
        return Path.of(uri.replaceAll("\\W", "_")).toAbsolutePath();
    }

    static int offset(SourceText source, Position position) {
        return source.offset(position.getLine(), position.getCharacter());
    }

    static Range range(Span span) {
        SourceText source = span.source();
        return new Range(
                new Position(source.line(span.start()), source.column(span.start())),
                new Position(source.line(span.end()), source.column(span.end())));
    }

    static org.eclipse.lsp4j.Diagnostic diagnostic(Diagnostic found) {
        DiagnosticSeverity severity =
                switch (found.code().severity()) {
                    case ERROR -> DiagnosticSeverity.Error;
                    case WARNING -> DiagnosticSeverity.Warning;
                    case NOTE -> DiagnosticSeverity.Information;
                };
        return new org.eclipse.lsp4j.Diagnostic(
                range(found.span()),
                found.brief("\n"),
                severity,
                "epigraph",
                found.code().id());
    }

    static CompletionItem item(Proposal proposal, Range replaced, boolean snippets, int rank) {
        CompletionItem item = new CompletionItem(proposal.label());
        item.setDetail(proposal.detail());
        item.setSortText(String.format(Locale.ROOT, "%05d", rank));
        item.setInsertTextFormat(snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
        item.setTextEdit(Either.forLeft(new TextEdit(replaced, snippets ? proposal.snippet() : proposal.plainText())));
        item.setKind(
                switch (proposal.style()) {
                    case KEYWORD -> CompletionItemKind.Keyword;
                    case PARAMETER -> CompletionItemKind.Variable;
                    case COMPARTMENT -> CompletionItemKind.EnumMember;
                    case SCHEME, MODEL -> CompletionItemKind.Class;
                    case NETWORK -> CompletionItemKind.Module;
                    case FUNCTION -> CompletionItemKind.Function;
                    case OPTION -> CompletionItemKind.Property;
                    case TEXT, NUMBER, COMMENT -> CompletionItemKind.Value;
                });
        return item;
    }

    static DocumentSymbol symbol(Structure.Entry entry) {
        SymbolKind kind =
                switch (entry.kind()) {
                    case PARAMETER -> SymbolKind.Constant;
                    case SCHEME -> SymbolKind.Class;
                    case NETWORK -> SymbolKind.Namespace;
                    case CLOSURE -> SymbolKind.Function;
                    case MODEL -> SymbolKind.Object;
                    default -> SymbolKind.Property;
                };
        return new DocumentSymbol(
                entry.name(),
                kind,
                range(entry.whole()),
                range(entry.label()),
                entry.detail(),
                entry.children().stream().map(Protocol::symbol).toList());
    }

    /** For a client that shows no tree. */
    @SuppressWarnings("deprecation") // The protocol has no other flat form.
    static Stream<SymbolInformation> flatSymbols(String uri, DocumentSymbol symbol, String container) {
        return Stream.concat(
                Stream.of(new SymbolInformation(
                        symbol.getName(), symbol.getKind(), new Location(uri, symbol.getRange()), container)),
                symbol.getChildren().stream().flatMap(child -> flatSymbols(uri, child, symbol.getName())));
    }

    static List<String> tokenTypes() {
        return STYLES.stream()
                .map(style -> switch (style) {
                    case KEYWORD -> "keyword";
                    case COMMENT -> "comment";
                    case TEXT -> "string";
                    case NUMBER -> "number";
                    case PARAMETER -> "variable";
                    case COMPARTMENT -> "enumMember";
                    case SCHEME -> "type";
                    case NETWORK -> "namespace";
                    case MODEL -> "class";
                    case FUNCTION -> "function";
                    case OPTION -> "property";
                })
                .toList();
    }

    /** Five numbers for each piece, relative to the one before; no piece may span lines. */
    static List<Integer> semanticTokens(SourceText source, List<Structure.Piece> pieces) {
        List<Integer> data = new ArrayList<>();
        int lastLine = 0;
        int lastColumn = 0;
        for (Structure.Piece piece : pieces) {
            for (int line = source.line(piece.start()); line <= source.line(piece.end()); line++) {
                int column = Math.max(0, piece.start() - source.lineStart(line));
                int length = Math.min(
                                piece.end() - source.lineStart(line),
                                source.lineText(line).length())
                        - column;
                if (length > 0) {
                    data.addAll(List.of(
                            line - lastLine,
                            line == lastLine ? column - lastColumn : column,
                            length,
                            STYLES.indexOf(piece.style()),
                            0));
                    lastLine = line;
                    lastColumn = column;
                }
            }
        }
        return data;
    }
}
