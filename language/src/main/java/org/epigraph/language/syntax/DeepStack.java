package org.epigraph.language.syntax;

import com.google.common.base.Throwables;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a recursive pass over a syntax tree on a thread with a large stack, since the caller's may be too small. */
public final class DeepStack {
    /** Room for the deepest file within the limits. */
    public static final long BYTES = 512L << 20;

    private DeepStack() {}

    /** Waits for the result, and passes on what the pass throws. */
    public static <T> T call(Supplier<T> pass) {
        try {
            return CompletableFuture.supplyAsync(pass, task -> new Thread(null, task, "epigraph", BYTES).start())
                    .join();
        } catch (CompletionException e) {
            Throwables.throwIfUnchecked(e.getCause());
            throw e;
        }
    }
}
