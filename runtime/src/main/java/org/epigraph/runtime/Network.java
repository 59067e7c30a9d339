package org.epigraph.runtime;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Says where a network comes from, in the terms of the language: {@code Network.of("poisson").with("mean", 5)}. It is
 * an immutable value; nothing is read or drawn until a model needs it.
 */
public final class Network implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String form;
    private final LinkedHashMap<String, Object> arguments;

    private Network(String form, Map<String, Object> arguments) {
        this.form = form;
        this.arguments = new LinkedHashMap<>(arguments);
    }

    /** Returns a form of the language, such as {@code karateClub} or {@code erdosRenyi}, with no arguments yet. */
    public static Network of(String form) {
        return new Network(Objects.requireNonNull(form), new LinkedHashMap<>());
    }

    /** Returns the graph in a file. */
    public static Network file(String path) {
        return of("file").with("path", path);
    }

    /** Returns a copy with a number, a column number, or the count of one degree. */
    public Network with(String name, double value) {
        return plus(name, value);
    }

    /** Returns a copy with a text argument. */
    public Network with(String name, String value) {
        return plus(name, value);
    }

    /** Returns a copy with a flag; {@code with("weight", false)} is the language's {@code weight = none}. */
    public Network with(String name, boolean value) {
        return plus(name, value);
    }

    /** Returns a copy with a layer, or with the distribution that {@code configuration} draws from. */
    public Network with(String name, Network value) {
        return plus(name, value);
    }

    private Network plus(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(arguments);
        more.put(name, Objects.requireNonNull(value));
        return new Network(form, more);
    }

    /** Returns the name of the form. */
    public String form() {
        return form;
    }

    /** Returns the arguments in the order given: each a Double, String, Boolean or Network. */
    public Map<String, Object> arguments() {
        return Collections.unmodifiableMap(arguments);
    }

    @Override
    public boolean equals(Object other) {
        // The order counts, since it numbers the layers.
        return other instanceof Network that
                && form.equals(that.form)
                && List.copyOf(arguments.entrySet()).equals(List.copyOf(that.arguments.entrySet()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(form, arguments);
    }

    @Override
    public String toString() {
        return form + arguments;
    }
}
