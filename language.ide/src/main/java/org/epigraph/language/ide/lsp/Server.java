package org.epigraph.language.ide.lsp;

import com.google.gson.JsonElement;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.epigraph.language.ide.Editing;

/** The language server's life cycle. */
public final class Server implements LanguageServer {
    private final Documents documents = new Documents();
    private final Requests requests = new Requests(documents);
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile ClientAbilities client = ClientAbilities.NONE;
    private volatile boolean shutDown;

    private Server() {}

    /** Serves one client until it leaves, and returns the exit status that the protocol asks for. */
    public static int serve(InputStream in, OutputStream out) {
        Server server = new Server();
        ExecutorService listener = Executors.newCachedThreadPool(task -> Editing.daemon(task, "epigraph-lsp"));
        Launcher<LanguageClient> launcher =
                LSPLauncher.createServerLauncher(server, in, out, listener, new LifecycleFilter());
        server.documents.connect(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        listener.execute(() -> {
            try {
                listening.get();
                server.exit();
            } catch (InterruptedException | ExecutionException e) {
                server.status.complete(1);
            }
        });
        try {
            return server.status.join();
        } finally {
            listener.shutdownNow();
            server.documents.close();
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Older clients give only rootUri.
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        Stream.concat(
                        Stream.ofNullable(params.getWorkspaceFolders())
                                .flatMap(List::stream)
                                .map(WorkspaceFolder::getUri),
                        Stream.ofNullable(params.getRootUri()))
                .forEach(uri -> documents.editing().addRoot(Protocol.path(uri)));
        client = ClientAbilities.of(params.getCapabilities());
        requests.adaptTo(client);
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Incremental);
        sync.setSave(true);
        ServerCapabilities offered = new ServerCapabilities();
        offered.setTextDocumentSync(sync);
        offered.setCompletionProvider(new CompletionOptions(false, List.of("(", "\"", "/")));
        offered.setHoverProvider(true);
        offered.setDefinitionProvider(true);
        offered.setReferencesProvider(true);
        offered.setRenameProvider(
                client.prepareRename()
                        ? Either.forRight(new RenameOptions(true))
                        : Either.<Boolean, RenameOptions>forLeft(true));
        if (!client.codeActions()) {
            offered.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(Requests.APPLY)));
        }
        offered.setCodeActionProvider(true);
        offered.setDocumentSymbolProvider(true);
        offered.setFoldingRangeProvider(true);
        offered.setDocumentFormattingProvider(true);
        offered.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(
                new SemanticTokensLegend(Protocol.tokenTypes(), List.of()), true));
        return CompletableFuture.completedFuture(new InitializeResult(offered, new ServerInfo("epigraph")));
    }

    /** Any file may be a network that a model reads. A client that refuses loses only speed, since the disk is polled too. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A refusal needs no handling.
    public void initialized(InitializedParams params) {
        if (client.watchesFiles()) {
            documents
                    .client()
                    .registerCapability(new RegistrationParams(List.of(new Registration(
                            "files",
                            "workspace/didChangeWatchedFiles",
                            new DidChangeWatchedFilesRegistrationOptions(
                                    List.of(new FileSystemWatcher(Either.forLeft("**/*"))))))));
        }
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return documents.later(() -> null);
    }

    @Override
    public void exit() {
        status.complete(shutDown ? 0 : 1);
    }

    @Override
    public void setTrace(org.eclipse.lsp4j.SetTraceParams params) {}

    @Override
    public TextDocumentService getTextDocumentService() {
        return requests;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new WorkspaceService() {
            @Override
            public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
                if (!params.getCommand().equals(Requests.APPLY)
                        || params.getArguments() == null
                        || params.getArguments().size() != 1) {
                    throw new ResponseErrorException(new ResponseError(
                            ResponseErrorCode.InvalidParams, "this is not a command that the server gave", null));
                }
                WorkspaceEdit edit = new MessageJsonHandler(Map.of())
                        .getGson()
                        .fromJson((JsonElement) params.getArguments().get(0), WorkspaceEdit.class);
                return documents
                        .client()
                        .applyEdit(new ApplyWorkspaceEditParams(edit))
                        .thenApply(applied -> null);
            }

            @Override
            public void didChangeConfiguration(DidChangeConfigurationParams params) {}

            @Override
            public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
                documents.reread();
            }
        };
    }
}
