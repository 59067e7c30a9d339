package org.epigraph.language.closures;

import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Expr.Given.Fact;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The facts about a network and its initial state that closures use. */
public final class Facts {
    public static final Expr WEIGHT = new Expr.Given(Fact.WEIGHT, "", Expr.At.HERE);

    private Facts() {}

    public static Expr degree(String layer) {
        return new Expr.Given(Fact.DEGREE, layer, Expr.At.HERE);
    }

    public static Expr meanDegree(String layer) {
        return new Expr.Given(Fact.MEAN_DEGREE, layer, Expr.At.HERE);
    }

    /** A sum over the degree classes that needs no symbol of its own. */
    public static Expr total(Symbol symbol, Expr term) {
        return Quantity.defined(symbol, IndexSet.WHOLE, new Expr.Total(IndexSet.SITE, term), Trait.WRITTEN_OUT)
                .here();
    }

    /** The initial share in a compartment, of everyone or of one site. */
    public static Expr seeded(IndexSet over, int compartment) {
        return new Expr.Seeded(over, compartment, -1, Expr.At.HERE);
    }
}
