package org.epigraph.runtime.internal.support;

import java.util.ArrayList;
import java.util.List;

/** What the JDK's lists lack. */
public final class Lists {
    private Lists() {}

    @SafeVarargs
    public static <T> List<T> join(List<? extends T>... parts) {
        List<T> joined = new ArrayList<>();
        for (List<? extends T> part : parts) {
            joined.addAll(part);
        }
        return joined;
    }
}
