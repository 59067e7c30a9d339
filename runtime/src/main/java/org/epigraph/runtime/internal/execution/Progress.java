package org.epigraph.runtime.internal.execution;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Supplier;

/** How much of the current analysis is done. It is only for show: no result depends on it. */
public final class Progress {
    private static final DoubleAdder DONE = new DoubleAdder();
    private static volatile double scale = 1;

    private Progress() {}

    public static void reset() {
        DONE.reset();
        scale = 1;
    }

    /** Adds a part of the innermost task. */
    public static void add(double part) {
        DONE.add(part * scale);
    }

    /** Runs a task that is one of so many equal parts of the whole. */
    public static <T> T oneOf(int parts, Supplier<T> task) {
        double outer = scale;
        double before = DONE.sum();
        scale = outer / parts;
        try {
            return task.get();
        } finally {
            scale = outer;
            DONE.add(before + outer / parts - DONE.sum());
        }
    }

    public static double done() {
        return DONE.sum();
    }
}
