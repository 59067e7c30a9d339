package org.epigraph.runtime.internal.work;

import java.io.Serializable;
import org.epigraph.runtime.internal.model.Setting;

/** A piece of an analysis that can be done anywhere. Its outcome depends on nothing but the model and the piece itself. */
public interface Work<T extends Serializable> extends Serializable {
    T run(Setting setting);

    /** Whether it keeps all cores busy by itself, so that running several at once would only cost memory. */
    default boolean isParallel() {
        return false;
    }
}
