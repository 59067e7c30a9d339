package org.epigraph.language.scoping;

import java.util.Locale;
import org.epigraph.language.text.Span;

/**
 * Something that has a name.
 *
 * @param place where its name is declared; null if it is built in, and for a layer, which is matched by name alone
 */
public record Declared(Kind kind, String name, Span place) {
    /** Names of different kinds never hide one another. */
    public enum Kind {
        PARAMETER,
        SCHEME,
        NETWORK,
        CLOSURE,
        MODEL,
        COMPARTMENT,
        LAYER,
        FUNCTION,
        OPTION;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
