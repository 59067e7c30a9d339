package org.epigraph.language.closures;

import java.util.List;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.runtime.internal.graph.Commute;
import org.epigraph.runtime.spi.Equations.IndexSet;

/**
 * What residents get from the places that they visit. It is two sums, one over those at a place and one over the places, so the
 * derivatives follow as for any sum. The label tells the quantities of different transitions apart.
 */
public final class Commuters {
    private Commuters() {}

    /** How many people in a compartment a resident meets. */
    public static Quantity met(Quantity share, String label) {
        return named("near", "n", label, sum(Commute.STAY, named("present", "u", label, sum(Commute.MEET, share))));
    }

    /** The chance that any of them hits the resident in a step. Logarithms keep the digits of a small one. */
    public static Quantity hit(Expr chance, Quantity share, String label) {
        // Rounding may take a share just above 1.
        Expr each = Algebra.call(MathFunction.MIN, Algebra.product(chance, share.here()), Algebra.ONE);
        Quantity escape = named("escape", "y", label, Algebra.call(MathFunction.LOG1P, Algebra.negated(each)));
        Quantity all = Quantity.defined(
                Symbols.unprinted("escapeAll", label), IndexSet.SITE, sum(Commute.MEET, escape), Trait.WRITTEN_OUT);
        Quantity there = named("hitThere", "u", label, Algebra.negated(Algebra.call(MathFunction.EXPM1, all.here())));
        return named("hit", "h", label, sum(Commute.STAY, there));
    }

    private static Expr sum(String hop, Quantity of) {
        return new Expr.Neighbours(Expr.Neighbours.Gather.SUM, hop, Algebra.ONE, Algebra.ONE, List.of(of));
    }

    private static Quantity named(String java, String letter, String label, Expr value) {
        return Quantity.defined(Symbols.labelled(java, letter, true, List.of(label)), IndexSet.SITE, value);
    }
}
