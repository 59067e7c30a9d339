package org.epigraph.runtime.internal.execution;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

/**
 * The threads, the progress and the cancellation of one job. No result depends on any of them. A thread carries the
 * execution that it works for while it is inside {@link #call}, so that the vector kernels need no argument for it.
 */
public final class Execution {
    private static final ThreadLocal<Execution> CARRIED = new ThreadLocal<>();

    /** Null if the caller works alone. */
    private final ForkJoinPool helpers;

    private final Progress progress;
    private final Execution whole;
    /** Null unless this part of the job counts its steps. */
    private final Runnable counter;

    private volatile boolean cancelled;

    private Execution(ForkJoinPool helpers, Progress progress, Execution whole, Runnable counter) {
        this.counter = counter;
        this.helpers = helpers;
        this.progress = progress;
        this.whole = whole;
    }

    public static Execution on(int threads) {
        ForkJoinPool helpers = threads <= 1
                ? null
                : threads - 1 == ForkJoinPool.getCommonPoolParallelism()
                        ? ForkJoinPool.commonPool()
                        : new ForkJoinPool(threads - 1);
        return new Execution(helpers, new Progress(), null, null);
    }

    /** The execution that this thread works for; outside any, a new one on all cores. */
    public static Execution current() {
        Execution carried = CARRIED.get();
        return carried != null ? carried : on(Runtime.getRuntime().availableProcessors());
    }

    /** For long computations to call now and then. A thread that was interrupted stays marked so. */
    public static void stopIfCancelled() {
        boolean stopped = Thread.currentThread().isInterrupted();
        for (Execution job = CARRIED.get(); job != null; job = job.whole) {
            stopped |= job.cancelled;
        }
        if (stopped) {
            throw cancellation();
        }
    }

    /** For an integrator to call at each step, which every part of the job that counts steps then sees. */
    public static void countStep() {
        for (Execution job = CARRIED.get(); job != null; job = job.whole) {
            if (job.counter != null) {
                job.counter.run();
            }
        }
    }

    static CancellationException cancellation() {
        return new CancellationException("the analysis was interrupted");
    }

    /** A job on the same threads with a progress of its own. It can be cancelled alone, or with this one. */
    public Execution job() {
        return new Execution(helpers, new Progress(), this, null);
    }

    /** Like {@link #job}, but what it does counts towards this one's progress. */
    Execution part() {
        return countingSteps(null);
    }

    /** A part of this job that tells of each {@link #countStep}. */
    public Execution countingSteps(Runnable onStep) {
        return new Execution(helpers, progress, this, onStep);
    }

    public <T> T call(Supplier<T> work) {
        Execution outer = CARRIED.get();
        CARRIED.set(this);
        try {
            return work.get();
        } finally {
            CARRIED.set(outer);
        }
    }

    /** From any thread. The work then soon ends with a {@link CancellationException}. */
    public void cancel() {
        cancelled = true;
    }

    public Progress progress() {
        return progress;
    }

    public int threads() {
        return helpers == null ? 1 : helpers.getParallelism() + 1;
    }

    void help(Runnable work) {
        helpers.execute(work);
    }
}
