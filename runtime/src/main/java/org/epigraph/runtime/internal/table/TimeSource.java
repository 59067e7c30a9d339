package org.epigraph.runtime.internal.table;

import java.util.List;

/** Where the time of a table's current row is read from. */
interface TimeSource {
    boolean isMissing();

    Stamp read();

    List<Integer> columns();

    /** What was assumed in reading the times. */
    List<String> assumptions();

    /** To be called after the last row. */
    default void finish() {}
}
