package org.epigraph.language.generator;

import java.util.List;
import java.util.Optional;
import org.epigraph.language.algebra.Expr;

/** How generated code reads an attribute or a text from the runtime's {@code People}. */
record AttributeCode(Object key, String type, String preferredName, String call, String index) {
    /** Empty for any other formula. The index is that in a lambda of i and j. */
    static Optional<AttributeCode> of(Expr leaf) {
        if (leaf instanceof Expr.Attribute attribute) {
            String method =
                    switch (attribute.kind()) {
                        case NUMBER -> "numbers";
                        case TEXT -> "texts";
                        case EITHER -> "values";
                    };
            return Optional.of(new AttributeCode(
                    List.of(method, attribute.name()),
                    "double[]",
                    attribute.name(),
                    method + "(" + JavaText.literal(attribute.name()) + ")",
                    attribute.at() == Expr.At.HERE ? "[i]" : "[j]"));
        }
        return leaf instanceof Expr.Text text
                ? Optional.of(new AttributeCode(
                        text, "double", text.value(), "text(" + JavaText.literal(text.value()) + ")", ""))
                : Optional.empty();
    }
}
