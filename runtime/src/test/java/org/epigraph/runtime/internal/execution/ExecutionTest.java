package org.epigraph.runtime.internal.execution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ExecutionTest {
    private static Set<Thread> threadsUsed(Execution execution) {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        CountDownLatch together = new CountDownLatch(execution.threads());
        return execution.call(() -> {
            Workers.forEach(64, 1, (from, to) -> {
                used.add(Thread.currentThread());
                together.countDown();
                while (together.getCount() > 0) {
                    Thread.yield();
                }
                Execution.current().progress().add(1.0 / 64);
            });
            return used;
        });
    }

    @Test
    void jobsSideBySideKeepTheirOwnThreadsAndProgress() {
        Execution alone = Execution.on(1);
        Execution many = Execution.on(5);
        CompletableFuture<Set<Thread>> other = CompletableFuture.supplyAsync(() -> threadsUsed(many));
        assertEquals(Set.of(Thread.currentThread()), threadsUsed(alone));
        assertEquals(5, other.join().size());
        assertEquals(1, alone.progress().done());
        assertEquals(1, many.progress().done());
        assertEquals(0, many.job().progress().done());
    }

    @Test
    void cancellingStopsAJobWithItsHelpersAndNoOther() {
        Execution all = Execution.on(3);
        Execution job = all.job();
        assertThrows(
                CancellationException.class,
                () -> job.call(() -> {
                    Workers.forEach(3, 1, (from, to) -> {
                        job.cancel();
                        while (true) {
                            Execution.stopIfCancelled();
                        }
                    });
                    return 0;
                }));
        Supplier<Double> count = () -> Workers.sum(100_000, (from, to) -> to - from);
        assertEquals(100_000, all.job().call(count));
        all.cancel();
        assertThrows(CancellationException.class, () -> all.job().call(count));
    }
}
