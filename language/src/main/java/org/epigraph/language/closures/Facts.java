package org.epigraph.language.closures;

import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Expr.Given.Fact;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.runtime.spi.Unknown.Domain;

/** The facts about a network that the degree closures use. */
final class Facts {
    static final Expr WEIGHT = new Expr.Given(Fact.WEIGHT, "", Expr.At.HERE);

    private Facts() {}

    static Expr degree(String layer) {
        return new Expr.Given(Fact.DEGREE, layer, Expr.At.HERE);
    }

    static Expr meanDegree(String layer) {
        return new Expr.Given(Fact.MEAN_DEGREE, layer, Expr.At.HERE);
    }

    /** A sum over the degree classes that needs no symbol of its own. */
    static Expr total(Symbol symbol, Expr term) {
        return Quantity.defined(symbol, Domain.WHOLE, new Expr.Total(term), Trait.WRITTEN_OUT)
                .here();
    }
}
