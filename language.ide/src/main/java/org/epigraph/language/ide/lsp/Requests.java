package org.epigraph.language.ide.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.ide.Completion;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.ide.Navigation;
import org.epigraph.language.ide.Structure;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Program;

/** Answers each request about a document from the features that all editors share. */
final class Requests implements TextDocumentService {
    @FunctionalInterface
    private interface AtCursor<T> {
        T answer(Path file, int offset) throws Navigation.Refusal;
    }

    /** Carries a quick fix to a client that takes only commands. */
    static final String APPLY = "epigraph.applyFix";

    private final Documents documents;
    private final Editing editing;
    private final Navigation navigation;
    private volatile ClientAbilities client = ClientAbilities.NONE;

    Requests(Documents documents) {
        this.documents = documents;
        this.editing = documents.editing();
        this.navigation = new Navigation(editing);
    }

    void adaptTo(ClientAbilities abilities) {
        client = abilities;
    }

    private <T> CompletableFuture<T> about(TextDocumentIdentifier document, Function<Program, T> answer) {
        return documents.later(() -> answer.apply(editing.program(Protocol.path(document.getUri()))));
    }

    private <T> CompletableFuture<T> at(TextDocumentPositionParams params, AtCursor<T> request) {
        return about(params.getTextDocument(), program -> {
            SourceText source = program.file().source();
            try {
                return request.answer(source.path(), Protocol.offset(source, params.getPosition()));
            } catch (Navigation.Refusal refusal) {
                throw new ResponseErrorException(
                        new ResponseError(ResponseErrorCode.RequestFailed, refusal.getMessage(), null));
            }
        });
    }

    private Location location(Span span) {
        return new Location(documents.uri(span.source().path()), Protocol.range(span));
    }

    private WorkspaceEdit edit(List<Span> places, String text) {
        Map<String, List<TextEdit>> edits = new TreeMap<>();
        places.forEach(
                place -> edits.computeIfAbsent(documents.uri(place.source().path()), uri -> new ArrayList<>())
                        .add(new TextEdit(Protocol.range(place), text)));
        return new WorkspaceEdit(edits);
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem item = params.getTextDocument();
        documents.change(item.getUri(), item.getVersion(), List.of(new TextDocumentContentChangeEvent(item.getText())));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        documents.change(
                params.getTextDocument().getUri(),
                Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0),
                params.getContentChanges());
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        documents.forget(params.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        documents.reread();
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return at(params, (file, offset) -> {
            Completion completion = Completion.at(editing, file, offset);
            Range replaced =
                    Protocol.range(editing.program(file).file().source().span(completion.start(), completion.end()));
            return Either.forRight(new CompletionList(
                    true,
                    IntStream.range(0, completion.proposals().size())
                            .mapToObj(rank ->
                                    Protocol.item(completion.proposals().get(rank), replaced, client.snippets(), rank))
                            .toList()));
        });
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return at(
                params,
                (file, offset) -> (client.markdown()
                                ? navigation.hover(file, offset)
                                : navigation.plainHover(file, offset))
                        .map(text -> new Hover(new MarkupContent(
                                client.markdown() ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text)))
                        .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return at(
                params,
                (file, offset) -> Either.forLeft(navigation.definition(file, offset).map(this::location).stream()
                        .toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        return at(params, (file, offset) -> {
            boolean all = params.getContext() == null || params.getContext().isIncludeDeclaration();
            Optional<Location> left =
                    all ? Optional.empty() : navigation.definition(file, offset).map(this::location);
            return navigation.references(file, offset).stream()
                    .map(this::location)
                    .filter(place -> !left.equals(Optional.of(place)))
                    .toList();
        });
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return at(
                params,
                (file, offset) -> Either3.forFirst(
                        Protocol.range(navigation.renameable(file, offset).span())));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return at(
                params,
                (file, offset) -> edit(navigation.rename(file, offset, params.getNewName()), params.getNewName()));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return about(params.getTextDocument(), program -> {
            SourceText source = program.file().source();
            List<Either<Command, CodeAction>> actions = new ArrayList<>();
            for (Diagnostic found : editing.diagnosticsOnLines(
                    source.path(),
                    params.getRange().getStart().getLine(),
                    params.getRange().getEnd().getLine())) {
                for (Diagnostic.Fix fix : found.fixes()) {
                    CodeAction action = new CodeAction(fix.title());
                    action.setKind(CodeActionKind.QuickFix);
                    action.setDiagnostics(List.of(Protocol.diagnostic(found)));
                    action.setEdit(edit(List.of(fix.span()), fix.text()));
                    actions.add(
                            client.codeActions()
                                    ? Either.forRight(action)
                                    : Either.forLeft(new Command(fix.title(), APPLY, List.of(action.getEdit()))));
                }
            }
            List<String> only =
                    params.getContext() == null ? null : params.getContext().getOnly();
            return only == null || only.contains(CodeActionKind.QuickFix) || only.contains("") ? actions : List.of();
        });
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return about(
                params.getTextDocument(),
                program -> Structure.outline(program).stream()
                        .map(Protocol::symbol)
                        .<Either<SymbolInformation, DocumentSymbol>>flatMap(symbol -> client.nestedSymbols()
                                ? Stream.of(Either.forRight(symbol))
                                : Protocol.flatSymbols(params.getTextDocument().getUri(), symbol, null)
                                        .map(Either::forLeft))
                        .toList());
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
        return about(
                params.getTextDocument(),
                program -> Structure.folds(program.file().source()).stream()
                        .map(Protocol::range)
                        .map(range -> new FoldingRange(
                                range.getStart().getLine(), range.getEnd().getLine()))
                        .toList());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
        return about(params.getTextDocument(), program -> {
            SourceText source = program.file().source();
            return new SemanticTokens(
                    Protocol.semanticTokens(source, Structure.colours(source.text(), Optional.of(program))));
        });
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return about(params.getTextDocument(), program -> {
            SourceText source = program.file().source();
            return Formatter.format(program.file()).filter(text -> !text.equals(source.text())).stream()
                    .map(text -> new TextEdit(
                            Protocol.range(source.span(0, source.text().length())), text))
                    .toList();
        });
    }
}
