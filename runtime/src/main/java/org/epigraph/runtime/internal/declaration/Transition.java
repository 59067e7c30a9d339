package org.epigraph.runtime.internal.declaration;

/**
 * A move between compartments.
 *
 * @param by the compartment of the neighbours that cause it, or -1 if it is spontaneous
 * @param layer where it acts; "" for every layer
 * @param range null if the rate is the same for everyone and for good; else {@code rate} is an upper bound, or where it changes in a run a typical value
 */
public record Transition(int from, int to, double rate, int by, String layer, Range range) {
    /** Lower bounds of a rate that varies: on all its values, and on the positive ones. */
    public record Range(double least, double slowest, Cause cause) {
        public Range(double least, double slowest) {
            this(least, slowest, Cause.NONE);
        }
    }

    /** Whether a rate follows the shares. */
    public enum Cause {
        NONE,
        SHARES,
        /** It is 0 while nobody is infected. */
        INFECTION
    }

    public boolean follows(Cause cause) {
        return varies() && range.cause() == cause;
    }

    public Transition(int from, int to, double rate, int by, String layer) {
        this(from, to, rate, by, layer, null);
    }

    public Transition at(double other, Range bounds) {
        return new Transition(from, to, other, by, layer, bounds);
    }

    public boolean varies() {
        return range != null;
    }

    public double least() {
        return varies() ? range.least() : rate;
    }

    public double slowest() {
        return varies() ? range.slowest() : rate;
    }

    public boolean spontaneous() {
        return by < 0;
    }

    public boolean actsOn(String layerName) {
        return by >= 0 && (layer.isEmpty() || layer.equals(layerName));
    }
}
