package org.epigraph.runtime.internal.declaration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One analysis that a model asks for.
 *
 * @param number its place among the model's analyses
 */
public record Request(String keyword, Map<String, Object> arguments, int number) {
    public static Request of(String keyword, Object... namesAndValues) {
        Map<String, Object> arguments = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            arguments.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return new Request(keyword, arguments, 0);
    }

    public double number(String name) {
        return ((Number) arguments.get(name)).doubleValue();
    }

    public boolean has(String name) {
        return arguments.containsKey(name);
    }

    public boolean flag(String name) {
        return Boolean.TRUE.equals(arguments.get(name));
    }

    public String text(String name) {
        return (String) arguments.get(name);
    }

    /** The entries of this kind in the lists among its arguments. */
    public <T> List<T> listed(Class<T> kind) {
        return arguments.values().stream()
                .flatMap(value -> value instanceof Object[] list ? Stream.of(list) : Stream.empty())
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}
