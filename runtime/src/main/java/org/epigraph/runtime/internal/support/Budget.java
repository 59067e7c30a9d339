package org.epigraph.runtime.internal.support;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.execution.Execution;

/** A bound on the work of a search, counted in steps of the integrators so that it is the same on every machine. */
public final class Budget {
    private final long steps;
    private final String what;
    private final AtomicLong used = new AtomicLong();

    /** {@code what} names the search in the error, as in "the search for R0". */
    public Budget(long steps, String what) {
        this.steps = steps;
        this.what = what;
    }

    /** Does the work, and fails as a method that did not converge once the steps have run out. */
    public <T> T spend(Supplier<T> work) {
        return Execution.current().countingSteps(this::charge).call(work);
    }

    public long used() {
        return used.get();
    }

    public boolean isSpent() {
        return used() > steps;
    }

    private void charge() {
        if (used.incrementAndGet() > steps) {
            throw new EpigraphException(
                    EpigraphException.Kind.NUMERICAL,
                    what + " reached its limit of " + steps + " steps",
                    "look for rates that are many orders of magnitude apart, or ask about a shorter time");
        }
    }
}
