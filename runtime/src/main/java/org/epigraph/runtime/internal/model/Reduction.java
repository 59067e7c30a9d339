package org.epigraph.runtime.internal.model;

import java.io.Serializable;
import java.util.List;

/**
 * Summarises the outcomes of many tasks one slice at a time, so that no machine has to hold them all.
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
