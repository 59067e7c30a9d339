package org.epigraph.runtime.internal.execution;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Supplier;

/** How much of a job is done. It is only displayed, and affects no result. */
public final class Progress {
    private final DoubleAdder done = new DoubleAdder();
    private volatile double scale = 1;

    Progress() {}

    /** Adds a part of the innermost task. */
    public void add(double part) {
        done.add(part * scale);
    }

    /** Runs a task that is one of so many equal parts of the whole. */
    public <T> T oneOf(int parts, Supplier<T> task) {
        double outer = scale;
        double before = done.sum();
        scale = outer / parts;
        try {
            return task.get();
        } finally {
            scale = outer;
            done.add(before + outer / parts - done.sum());
        }
    }

    public double done() {
        return done.sum();
    }
}
