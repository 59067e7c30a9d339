package org.epigraph.runtime.internal.model;

import java.io.Serializable;

/** A piece of an analysis that can be done anywhere. Its outcome depends on nothing but the model and the piece itself. */
public interface Task<T extends Serializable> extends Serializable {
    T run(ModelInstance instance);

    /** Whether it keeps all cores busy by itself, so that running several at once would only cost memory. */
    default boolean isParallel() {
        return false;
    }
}
