package org.epigraph.language.ide;

import java.io.Closeable;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.support.Faults;

/** Loads networks off the checking thread, so that a large one never holds up typing. */
final class BackgroundNetworks implements Closeable {
    /** The longest that one check waits for its networks. Small ones load within it, and so need no second check. */
    private static final long MAX_WAIT_NANOS = 40_000_000;

    /** {@code stamps} has the size and time of each file, so that a changed file is read again. */
    private record Key(Path folder, Network network, List<Long> stamps) {}

    private final DiskWatch disk;
    private final Runnable onReady;
    private final Map<Key, CompletableFuture<Contacts>> loads = new HashMap<>();
    private final Map<Path, Set<Key>> wanted = new HashMap<>();
    private final Map<Path, Set<Key>> wantedBefore = new HashMap<>();
    private final Set<Key> awaited = ConcurrentHashMap.newKeySet();

    /** Two, so that one huge network does not hold up all the others. */
    private final ExecutorService readers =
            Executors.newFixedThreadPool(2, task -> Editing.daemon(task, "epigraph-networks"));

    BackgroundNetworks(DiskWatch disk, Runnable onReady) {
        this.disk = disk;
        this.onReady = onReady;
    }

    /** The loader for one check of a file. Networks that the file's last few checks did not use are dropped. */
    synchronized CheckOptions.Loader loader(SourceText source) {
        Set<Key> keys = new HashSet<>();
        Set<Key> last = wanted.put(source.path(), keys);
        // A half-typed declaration asks for no network, and the loaded one should be kept until the text is valid
        // again.
        if (last != null && !last.isEmpty()) {
            wantedBefore.put(source.path(), last);
        }
        loads.entrySet().removeIf(load -> {
            boolean unwanted = Stream.concat(wanted.values().stream(), wantedBefore.values().stream())
                    .noneMatch(some -> some.contains(load.getKey()));
            if (unwanted) {
                load.getValue().cancel(false);
            }
            return unwanted;
        });
        long[] patience = {MAX_WAIT_NANOS};
        return new CheckOptions.Loader() {
            @Override
            public Optional<Contacts> load(Network network) {
                return await(key(source, network), keys, patience);
            }

            @Override
            public void notice(Path folder, String path) {
                disk.remember(
                        new File(path).isAbsolute()
                                ? new File(path)
                                : new File(folder.toAbsolutePath().toFile(), path));
            }
        };
    }

    private Optional<Contacts> await(Key key, Set<Key> keys, long[] patience) {
        CompletableFuture<Contacts> load = start(key, keys);
        long start = System.nanoTime();
        try {
            return Optional.of(load.get(awaited.contains(key) ? 0 : Math.max(0, patience[0]), TimeUnit.NANOSECONDS));
        } catch (TimeoutException e) {
            if (awaited.add(key)) {
                load.handleAsync((contacts, failure) -> awaited.remove(key))
                        .thenRun(onReady)
                        .exceptionally(failure -> null);
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof EpigraphException fault
                    ? fault
                    : Faults.limit(
                            "the editor has too little memory to read this network",
                            "`epigraph check` may still be able to");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            patience[0] -= System.nanoTime() - start;
        }
        return Optional.empty();
    }

    private synchronized CompletableFuture<Contacts> start(Key key, Set<Key> keys) {
        keys.add(key);
        return loads.computeIfAbsent(
                key,
                absent -> CompletableFuture.supplyAsync(() -> new Networks(key.folder()).load(key.network()), readers));
    }

    synchronized void forget(Path file) {
        wanted.remove(file);
        wantedBefore.remove(file);
    }

    synchronized Optional<Contacts> known(SourceText source, Network network) {
        return Optional.ofNullable(loads.get(key(source, network)))
                .filter(load -> !load.isCompletedExceptionally())
                .map(load -> load.getNow(null));
    }

    private Key key(SourceText source, Network network) {
        Path folder = source.folder().toAbsolutePath();
        List<Long> stamps = new ArrayList<>();
        for (String path : Networks.paths(network)) {
            File file = new File(path).isAbsolute() ? new File(path) : new File(folder.toFile(), path);
            disk.remember(file);
            stamps.addAll(DiskWatch.stamp(file));
        }
        return new Key(folder, network, stamps);
    }

    @Override
    public void close() {
        readers.shutdownNow();
    }
}
