package org.epigraph.runtime.internal.declaration;

/** The kind of time; {@code contacts} is infinite unless a node makes only so many in a step. */
public record Clock(boolean discrete, boolean reinfection, double contacts) {
    public static final Clock CONTINUOUS = new Clock(false, false, Double.POSITIVE_INFINITY);

    public boolean limitsContacts() {
        return contacts != Double.POSITIVE_INFINITY;
    }
}
