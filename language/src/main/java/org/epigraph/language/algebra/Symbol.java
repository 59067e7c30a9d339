package org.epigraph.language.algebra;

import java.util.Locale;

/** The name of a quantity in Java, in text and in LaTeX. In the last two, @ stands for its index and # for a second. */
public record Symbol(String java, String text, String latex) {
    public Symbol renamed(String javaName) {
        return new Symbol(javaName, text, latex);
    }

    Symbol prefixed(String prefix) {
        return renamed(prefix + java.substring(0, 1).toUpperCase(Locale.ROOT) + java.substring(1));
    }
}
