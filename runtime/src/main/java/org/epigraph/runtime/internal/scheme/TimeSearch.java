package org.epigraph.runtime.internal.scheme;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Finds the first time at which something holds, by halving the stretches over which interval arithmetic cannot rule it out. */
public final class TimeSearch {
    /** Enough to halve down to the least positive number several times over. */
    private static final int BUDGET = 20_000;

    /** Whether it may hold at some time of a stretch. */
    @FunctionalInterface
    public interface Suspicion {
        boolean within(double from, double to);
    }

    private final Suspicion suspicion;
    private int left = BUDGET;

    private TimeSearch(Suspicion suspicion) {
        this.suspicion = suspicion;
    }

    /**
     * The first time after {@code from}, up to the finite {@code to}. It is infinite if there is none, and NaN if that
     * cannot be told.
     */
    public static double first(double from, double to, Suspicion suspicion) {
        return from < to ? new TimeSearch(suspicion).search(from, to) : Double.POSITIVE_INFINITY;
    }

    private double search(double start, double to) {
        Deque<Double> ends = new ArrayDeque<>(List.of(to));
        double from = start;
        while (!ends.isEmpty() && left-- > 0) {
            double end = ends.peek();
            double middle = from + (end - from) / 2;
            if (!suspicion.within(from, end)) {
                from = ends.pop();
            } else if (middle <= from || middle >= end) {
                return end;
            } else {
                ends.push(middle);
            }
        }
        return ends.isEmpty() ? Double.POSITIVE_INFINITY : Double.NaN;
    }
}
