package org.epigraph.runtime.internal.model;

import java.io.Serializable;
import java.util.List;

/**
 * Boils the outcomes of many pieces of work down, one slice of them at a time, so that they need never all be in one place.
 *
 * @param <T> the outcome of a piece, and a slice of one
 * @param <R> what is left of one slice of all outcomes
 */
public interface Reduction<T extends Serializable, R extends Serializable> extends Serializable {
    int slices();

    T slice(T outcome, int slice);

    /** Takes the same slice of every outcome, in the order of the pieces. */
    R reduce(List<T> parts);
}
