package org.epigraph.language.closures;

import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.runtime.spi.Equations.IndexSet;

/**
 * Clamps values, so that rounding errors cannot push a closure's quotients out of range. Printed equations leave the
 * clamps out.
 */
public final class Clamps {
    private Clamps() {}

    public static Expr atLeast(Expr value, Expr least, IndexSet domain) {
        return named(MathFunction.MAX, value, least, domain);
    }

    public static Expr atMost(Expr value, double most, IndexSet domain) {
        return named(MathFunction.MIN, value, Algebra.number(most), domain);
    }

    private static Expr named(MathFunction bound, Expr value, Expr limit, IndexSet domain) {
        String name = value instanceof Expr.Ref ref ? ref.quantity().symbol().java() : "";
        return Quantity.defined(
                        Symbols.unprinted(bound == MathFunction.MAX ? "clipped" : "capped", name),
                        domain,
                        Algebra.call(bound, value, limit),
                        Quantity.Trait.CLIPPED)
                .here();
    }
}
