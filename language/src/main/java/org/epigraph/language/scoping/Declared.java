package org.epigraph.language.scoping;

import java.util.Locale;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.BuiltIn;
import org.epigraph.language.ast.BuiltInAnalysis;
import org.epigraph.language.ast.BuiltInFunction;
import org.epigraph.language.ast.Closure;
import org.epigraph.language.ast.Named;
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
        OUTPUT,
        FUNCTION,
        OPTION;

        public static Kind of(Named named) {
            if (named instanceof BuiltIn) {
                return named instanceof Closure
                        ? CLOSURE
                        : named instanceof BuiltInFunction || named instanceof BuiltInAnalysis ? FUNCTION : OPTION;
            }
            return switch (named.eClass().getClassifierID()) {
                case AstPackage.SCHEME_DECL -> SCHEME;
                case AstPackage.NETWORK_DECL -> NETWORK;
                case AstPackage.CLOSURE_DECL -> CLOSURE;
                case AstPackage.MODEL_DECL -> MODEL;
                case AstPackage.COMPARTMENT -> COMPARTMENT;
                case AstPackage.LAYER -> LAYER;
                case AstPackage.OUTPUT_STATEMENT -> OUTPUT;
                default -> PARAMETER;
            };
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
