package org.epigraph.runtime.internal.table;

import java.util.List;
import java.util.OptionalInt;

/** What a table is expected to hold, as far as that helps to find its header and to word its faults. */
public interface Contents {

    Heading heading(Source source, Sample sample);

    /** Whether these cells are names that only a header of this kind has. */
    default boolean recognises(List<String> cells) {
        return false;
    }

    /** The most cells in a row, where the comments declare a format with blanks between them. */
    default OptionalInt declaredWidth(List<String> comments) {
        return OptionalInt.empty();
    }

    /** What a row is to the user. */
    default String noun() {
        return "row";
    }

    /** Another way out for rows of unequal length without a header, or "". */
    default String unevenRows() {
        return "";
    }
}
