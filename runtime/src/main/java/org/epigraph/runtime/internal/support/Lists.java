package org.epigraph.runtime.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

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

    /** These, and then the providers that the class path lists in {@code META-INF/services}. */
    @SafeVarargs
    public static <T> List<T> withServices(Class<T> service, T... builtIn) {
        List<T> all = new ArrayList<>();
        for (T one : builtIn) {
            all.add(one);
        }
        ServiceLoader.load(service, service.getClassLoader()).forEach(all::add);
        return List.copyOf(all);
    }
}
