package org.epigraph.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import org.epigraph.runtime.internal.execution.Progress;

/** Shows how far a long analysis has come, on one line of a terminal that it clears again. */
final class ProgressLine implements AutoCloseable {
    private static final long QUIET_MILLISECONDS = 1_500;
    private static final String CLEAR = "\r\u001B[K";

    private final PrintWriter err;
    private final String task;
    private final Progress progress;
    private final long start = System.nanoTime();
    private final Timer timer;
    private boolean shown;
    private boolean closed;

    ProgressLine(PrintWriter err, String task, Progress progress) {
        this.progress = progress;
        this.err = err;
        this.task = task;

        // Java cannot tell whether standard error is a terminal, so the launcher does.
        boolean terminal = Boolean.getBoolean("epigraph.terminal");
        this.timer = terminal ? new Timer(true) : null;
        if (terminal) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> end("Stopped.\n")));
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            show();
                        }
                    },
                    QUIET_MILLISECONDS,
                    250);
        }
    }

    private synchronized void show() {
        if (!closed) {
            shown = true;
            err.print(CLEAR + task + ": " + describe(progress.done(), (System.nanoTime() - start) / 1e9));
            err.flush();
        }
    }

    static String describe(double done, double seconds) {
        return done < 1e-4 || done > 0.999
                ? span(seconds) + " so far"
                : (int) (100 * done) + "%, about " + span(seconds * (1 - done) / done) + " left";
    }

    private static String span(double seconds) {
        return seconds < 120
                ? Math.round(seconds) + " s"
                : seconds < 7200 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }

    private synchronized void end(String message) {
        err.print((shown && !closed ? CLEAR : "") + (closed ? "" : message));
        err.flush();
        closed = true;
    }

    @Override
    public void close() {
        end("");
        if (timer != null) {
            timer.cancel();
        }
    }
}
