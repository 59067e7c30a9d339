package org.epigraph.runtime.internal.io;

import java.util.Arrays;
import java.util.Locale;

/** The formats of network files. */
public enum FileFormat {
    EDGES;

    /** The values of the option {@code format}. */
    public static String[] names() {
        return Arrays.stream(values())
                .map(format -> format.name().toLowerCase(Locale.ROOT))
                .toArray(String[]::new);
    }
}
