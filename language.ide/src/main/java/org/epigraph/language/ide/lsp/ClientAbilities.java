package org.epigraph.language.ide.lsp;

import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;

/** The capabilities that a client declares. One that it does not mention counts as absent. */
record ClientAbilities(
        boolean snippets,
        boolean markdown,
        boolean codeActions,
        boolean nestedSymbols,
        boolean prepareRename,
        boolean watchesFiles) {
    static final ClientAbilities NONE = of(null);

    static ClientAbilities of(ClientCapabilities stated) {
        Optional<TextDocumentClientCapabilities> text =
                Optional.ofNullable(stated).map(ClientCapabilities::getTextDocument);
        return new ClientAbilities(
                text.map(all -> all.getCompletion())
                        .map(completion -> completion.getCompletionItem())
                        .map(item -> item.getSnippetSupport())
                        .orElse(false),
                text.map(all -> all.getHover())
                        .map(hover -> hover.getContentFormat())
                        .filter(formats -> formats.contains(MarkupKind.MARKDOWN))
                        .isPresent(),
                text.map(all -> all.getCodeAction())
                        .map(action -> action.getCodeActionLiteralSupport())
                        .isPresent(),
                text.map(all -> all.getDocumentSymbol())
                        .map(symbol -> symbol.getHierarchicalDocumentSymbolSupport())
                        .orElse(false),
                text.map(all -> all.getRename())
                        .map(rename -> rename.getPrepareSupport())
                        .orElse(false),
                Optional.ofNullable(stated)
                        .map(ClientCapabilities::getWorkspace)
                        .map(workspace -> workspace.getDidChangeWatchedFiles())
                        .map(watching -> watching.getDynamicRegistration())
                        .orElse(false));
    }
}
