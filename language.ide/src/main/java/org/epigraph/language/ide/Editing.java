package org.epigraph.language.ide;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Contacts;

/**
 * The open documents and their checked state, which all editors share. It is thread-safe, and never waits long for a
 * network.
 */
public final class Editing implements Closeable {
    private static final int MAX_SEARCHED_FILES = 2_000;
    private static final int MAX_SEARCH_DEPTH = 8;

    private final Map<Path, String> open = new ConcurrentHashMap<>();
    private final Map<Path, Program> checked = new ConcurrentHashMap<>();
    private final AtomicLong revision = new AtomicLong();
    private final List<Path> roots = new CopyOnWriteArrayList<>();
    private final DiskWatch disk = new DiskWatch();
    private final BackgroundNetworks networks;
    private final ExecutorService checker = Executors.newSingleThreadExecutor(task -> daemon(task, "epigraph-check"));

    /** {@code onNetworkReady} is told when checks that had to wait are worth repeating. */
    public Editing(Runnable onNetworkReady) {
        this.networks = new BackgroundNetworks(disk, () -> {
            invalidate();
            onNetworkReady.run();
        });
    }

    public static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(null, task, name, Checker.STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }

    /** A folder in which to look for files that import others. */
    public void addRoot(Path folder) {
        if (!roots.contains(folder)) {
            roots.add(folder);
        }
    }

    public void update(Path file, String text) {
        if (!text.equals(open.put(file, text))) {
            invalidate();
        }
    }

    public void forget(Path file) {
        open.remove(file);
        networks.forget(file);
        invalidate();
    }

    /** To be called when files may have changed on disk. */
    public void invalidate() {
        revision.incrementAndGet();
        checked.clear();
    }

    /** Whether an import or a data file has changed, come or gone since a check looked at it. */
    public boolean changedOnDisk() {
        return disk.changed();
    }

    public Set<Path> openFiles() {
        return Set.copyOf(open.keySet());
    }

    /** The open text, or else what is on disk. */
    public SourceText source(Path file) throws IOException {
        Path identity = SourceText.identity(file);
        for (Map.Entry<Path, String> document : open.entrySet()) {
            if (document.getKey().equals(file)
                    || SourceText.identity(document.getKey()).equals(identity)) {
                return new SourceText(document.getKey(), document.getValue());
            }
        }
        disk.remember(file.toFile());
        return SourceText.read(file);
    }

    /** A file that cannot be read counts as empty. */
    public Program program(Path file) {
        long before = revision.get();
        Program program = checked.get(file);
        if (program == null) {
            program = check(file, this::source);
            checked.put(file, program);
            if (revision.get() != before) {
                checked.remove(file);
            }
        }
        return program;
    }

    /** The check of what is on disk, whatever is open. */
    public Program saved(Path file) {
        return check(file, SourceText::read);
    }

    Program check(Path file, Workspace.Sources sources) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            SourceText source = readable(file, sources);
                            return Checker.check(
                                    source, new CheckOptions(sources, networks.loader(source), Variant.NONE));
                        },
                        checker)
                .join();
    }

    private static SourceText readable(Path file, Workspace.Sources sources) {
        try {
            return sources.read(file);
        } catch (IOException | EpigraphException e) {
            return new SourceText(file, "");
        }
    }

    /** The file's diagnostics; an error in an imported file shows at the first import. */
    public List<Diagnostic> diagnostics(Path file) {
        Program program = program(file);
        SourceText source = program.file().source();
        List<Diagnostic> shown = new ArrayList<>();
        for (Diagnostic found : program.diagnostics()) {
            if (found.span().source().equals(source)) {
                shown.add(found);
            } else if (found.isError()) {
                Span place = program.file().declarations(ImportDecl.class).stream()
                        .map(program.file()::span)
                        .findFirst()
                        .orElse(source.span(0, 0));
                shown.add(new Problem(found.code(), found.span().place() + ": " + found.message(), found.hint())
                        .at(place));
            }
        }
        return shown;
    }

    /** The diagnostics that touch these lines, as candidates for a quick fix. */
    public List<Diagnostic> diagnosticsOnLines(Path file, int first, int last) {
        return diagnostics(file).stream()
                .filter(found -> found.span().source().line(found.span().start()) <= last
                        && found.span().source().line(found.span().end()) >= first)
                .toList();
    }

    /** A network of a checked file; empty while it is being loaded. */
    public Optional<Contacts> contacts(Program program, String network) {
        return Optional.ofNullable(program.networks().get(network))
                .flatMap(found -> networks.known(program.file().source(), found));
    }

    /** The files that may mention a name of this one: the open ones, and those with an import in the folders known. */
    List<Path> relatives(Path file) {
        Map<Path, Path> found = new LinkedHashMap<>();
        Stream.concat(Stream.of(file), open.keySet().stream().sorted())
                .forEach(known -> found.putIfAbsent(SourceText.identity(known), known));
        Stream.concat(
                        roots.stream().flatMap(root -> modelFiles(root, MAX_SEARCH_DEPTH)),
                        modelFiles(file.toAbsolutePath().getParent(), 1))
                .limit(MAX_SEARCHED_FILES)
                .filter(other -> readable(other, this::source).text().contains("import"))
                .forEach(other -> found.putIfAbsent(SourceText.identity(other), other));
        return List.copyOf(found.values());
    }

    private static Stream<Path> modelFiles(Path folder, int depth) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList().stream().flatMap(entry -> {
                String name = String.valueOf(entry.getFileName());
                if (name.endsWith(".epi")) {
                    return Stream.of(entry);
                }
                boolean searched = depth > 1
                        && !name.startsWith(".")
                        && !name.equals("node_modules")
                        && Files.isDirectory(entry)
                        && !Files.isSymbolicLink(entry);
                return searched ? modelFiles(entry, depth - 1) : Stream.empty();
            });
        } catch (IOException | UncheckedIOException e) {
            return Stream.empty();
        }
    }

    @Override
    public void close() {
        checker.shutdownNow();
        networks.close();
    }
}
