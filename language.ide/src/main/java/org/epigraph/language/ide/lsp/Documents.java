package org.epigraph.language.ide.lsp;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.services.LanguageClient;
import org.epigraph.language.ide.Editing;
import org.epigraph.language.text.SourceText;

/** The client's open documents. Edits and requests run in their order on one thread, and diagnostics follow them. */
final class Documents implements Closeable {
    private record Open(String uri, int version, String text) {}

    private final Editing editing = new Editing(this::publishSoon);
    private final ScheduledExecutorService queue =
            Executors.newSingleThreadScheduledExecutor(task -> Editing.daemon(task, "epigraph-requests"));
    private final AtomicLong publication = new AtomicLong();

    /** The most recently edited comes last. */
    private final Map<Path, Open> open = new LinkedHashMap<>();

    private LanguageClient client;

    @SuppressWarnings("FutureReturnValueIgnored") // The polling ends with the queue.
    void connect(LanguageClient remote) {
        client = remote;
        queue.scheduleWithFixedDelay(
                () -> {
                    if (editing.changedOnDisk()) {
                        reread();
                    }
                },
                1,
                1,
                TimeUnit.SECONDS);
    }

    LanguageClient client() {
        return client;
    }

    Editing editing() {
        return editing;
    }

    <T> CompletableFuture<T> later(Supplier<T> answer) {
        return CompletableFuture.supplyAsync(answer, queue);
    }

    /** The URI of a file, spelt as the client did if it has the file open. */
    String uri(Path path) {
        return open.containsKey(path) ? open.get(path).uri() : path.toUri().toString();
    }

    void change(String uri, int version, List<TextDocumentContentChangeEvent> changes) {
        if (!Protocol.isEditable(uri)) {
            return;
        }
        edit(() -> {
            Path path = Protocol.path(uri);
            Open before = open.remove(path);
            String text = before == null ? "" : before.text();
            for (TextDocumentContentChangeEvent change : changes) {
                SourceText source = new SourceText(path, text);
                text = change.getRange() == null
                        ? change.getText()
                        : text.substring(
                                        0,
                                        Protocol.offset(
                                                source, change.getRange().getStart()))
                                + change.getText()
                                + text.substring(Protocol.offset(
                                        source, change.getRange().getEnd()));
            }
            open.put(path, new Open(uri, version, text));
            editing.update(path, text);
        });
    }

    void forget(String uri) {
        edit(() -> {
            open.remove(Protocol.path(uri));
            editing.forget(Protocol.path(uri));
            client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
        });
    }

    void reread() {
        edit(editing::invalidate);
    }

    private void edit(Runnable edit) {
        queue.execute(edit);
        publishSoon();
    }

    /** Of a burst of edits, only the last is checked. */
    private void publishSoon() {
        long mine = publication.incrementAndGet();
        queue.execute(() -> {
            List<Path> paths = new ArrayList<>(open.keySet());
            for (int i = paths.size() - 1; i >= 0 && publication.get() == mine; i--) {
                Open document = open.get(paths.get(i));
                client.publishDiagnostics(new PublishDiagnosticsParams(
                        document.uri(),
                        editing.diagnostics(paths.get(i)).stream()
                                .map(Protocol::diagnostic)
                                .toList(),
                        document.version()));
            }
        });
    }

    @Override
    public void close() {
        queue.shutdownNow();
        editing.close();
    }
}
