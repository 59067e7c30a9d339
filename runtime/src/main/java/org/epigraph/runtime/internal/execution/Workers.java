package org.epigraph.runtime.internal.execution;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs loops on the threads of the current {@link Execution}. A loop is cut into pieces that depend only on its length, and partial results are joined
 * in order, so no result depends on the number of threads.
 */
public final class Workers {
    /** Piece length for loops that do a few operations for each entry. */
    public static final int VECTOR_PIECE = 1 << 15;

    public static final int SHORT_RUN = 256;

    /** A part of a loop. */
    @FunctionalInterface
    public interface Piece {
        void run(int from, int to);
    }

    /** A part of a loop that yields a number. */
    @FunctionalInterface
    public interface ValuedPiece {
        double run(int from, int to);
    }

    private Workers() {}

    public static int pieces(int length, int piece) {
        return (int) ((length + (long) piece - 1) / piece);
    }

    public static void forEach(int length, int piece, Piece body) {
        Execution.stopIfCancelled();
        if (length <= piece) {
            body.run(0, length);
            return;
        }
        Loop loop = new Loop(length, piece, body);
        for (int i = Math.min(loop.execution.threads(), loop.pieces) - 1; i > 0; i--) {
            loop.execution.help(loop::run);
        }
        loop.run();
        loop.await();
    }

    public static void forEach(int length, Piece body) {
        forEach(length, VECTOR_PIECE, body);
    }

    /** Runs a loop on this thread in short pieces, since Java compiles a method that is called often much sooner than one that loops for long. */
    public static void inShortRuns(int from, int to, Piece body) {
        for (int start = from; start < to; start += SHORT_RUN) {
            body.run(start, Math.min(to, start + SHORT_RUN));
        }
    }

    public static double sum(int length, ValuedPiece body) {
        if (length <= VECTOR_PIECE) {
            return body.run(0, length);
        }
        double sum = 0;
        for (double part : parts(length, body)) {
            sum += part;
        }
        return sum;
    }

    /** The largest of the pieces' values; NaN if any of them is. */
    public static double max(int length, ValuedPiece body) {
        if (length <= VECTOR_PIECE) {
            return body.run(0, length);
        }
        double max = Double.NEGATIVE_INFINITY;
        for (double part : parts(length, body)) {
            max = Math.max(max, part);
        }
        return max;
    }

    private static double[] parts(int length, ValuedPiece body) {
        double[] parts = new double[pieces(length, VECTOR_PIECE)];
        forEach(length, (from, to) -> parts[from / VECTOR_PIECE] = body.run(from, to));
        return parts;
    }

    /** The caller takes pieces too, so a loop never waits for a helper that is busy elsewhere. */
    private static final class Loop {
        private final int length;
        private final int piece;
        private final int pieces;
        private final Piece body;

        /** Cancelled at a failure, so that a long piece can see that it is no longer wanted. */
        private final Execution execution = Execution.current().part();

        private final AtomicInteger next = new AtomicInteger();
        private final CountDownLatch unfinished;
        private volatile Throwable failure;

        Loop(int length, int piece, Piece body) {
            this.length = length;
            this.piece = piece;
            this.pieces = pieces(length, piece);
            this.body = body;
            this.unfinished = new CountDownLatch(pieces);
        }

        void run() {
            execution.call(this::takePieces);
        }

        private Void takePieces() {
            for (int index = next.getAndIncrement(); index < pieces; index = next.getAndIncrement()) {
                try {
                    if (failure == null) {
                        body.run(index * piece, (int) Math.min(length, (index + 1L) * piece));
                    }
                } catch (RuntimeException | Error e) {
                    fail(e);
                } finally {
                    unfinished.countDown();
                }
            }
            return null;
        }

        /** The first failure is the cause of any later ones. */
        private synchronized void fail(Throwable cause) {
            failure = failure == null ? cause : failure;
            execution.cancel();
        }

        void await() {
            // The last piece is usually microseconds from done, far less than parking a thread costs.
            for (int spin = 0; spin < 20_000 && unfinished.getCount() > 0; spin++) {
                Thread.onSpinWait();
            }
            try {
                unfinished.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                fail(Execution.cancellation());
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
