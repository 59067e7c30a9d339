package org.epigraph.language.model;

import java.util.List;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.runtime.spi.Definition;

/** A formula in the time or the shares. */
public record ChangingFactor(Expr formula) {
    /** What its value depends on. */
    public List<Definition.Reads> reads() {
        return Algebra.walk(formula)
                .filter(Algebra::isVariable)
                .flatMap(term -> Algebra.hasOwnShare(term)
                        ? Stream.of(kindOf(term), Definition.Reads.GROUP)
                        : Stream.of(kindOf(term)))
                .distinct()
                .sorted()
                .toList();
    }

    private static Definition.Reads kindOf(Expr term) {
        if (term instanceof Expr.Attribute attribute) {
            return attribute.at() == Expr.At.HERE ? Definition.Reads.NODE : Definition.Reads.SOURCE;
        }
        return term instanceof Expr.Counted ? Definition.Reads.SHARES : Definition.Reads.TIME;
    }
}
