package org.epigraph.cli.extension;

import static org.epigraph.language.algebra.Algebra.minus;
import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.quotient;
import static org.epigraph.language.algebra.Algebra.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/** A closure on links, added as docs/extending.md says: Sharkey's pairs for SIR, which are exact on a tree. */
public final class TreePairs implements ClosureKind {
    @Override
    public String name() {
        return "treePairs";
    }

    @Override
    public String assumption() {
        return "Each link is followed, and there are no cycles.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessGraph(situation)
                .or(() -> Misfit.unlessContinuous(situation))
                .or(() -> Misfit.when(!situation.scheme().name().equals("SIR"), "it is written for SIR", "use SIR"));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        Expr beta = situation.scheme().moves().get(0).rate();
        Expr gamma = situation.scheme().moves().get(1).rate();
        ShareBalance shares = new ShareBalance(situation.scheme(), IndexSet.SITE);
        Quantity ss = Quantity.unknown(Symbols.count(List.of("S", "S"), 2), IndexSet.LINK);
        Quantity si = Quantity.unknown(Symbols.count(List.of("S", "I"), 2), IndexSet.LINK);
        Expr passing = product(beta, new Expr.Given(Expr.Given.Fact.LINK_WEIGHT, "", Expr.At.HERE), si.here());
        Quantity force =
                Quantity.defined(Symbols.share("F", true), IndexSet.SITE, new Expr.Total(IndexSet.LINK, passing));
        Quantity outside = Quantity.defined(
                Symbols.count(List.of("G", "G"), 2),
                IndexSet.LINK,
                quotient(minus(force.here(), passing), shares.share(0).here()));

        List<Expr> flows = List.of(force.here(), product(gamma, shares.share(1).here()));
        List<Derived.Equation> equations = new ArrayList<>(shares.balance(flows));
        equations.add(pair(ss, 0, Algebra.negated(product(ss.here(), sum(outside.here(), outside.other())))));
        equations.add(pair(
                si,
                1,
                minus(
                        product(ss.here(), outside.other()),
                        sum(passing, product(sum(gamma, outside.here()), si.here())))));
        return new Derived.Equations(Closure.Sites.NODES, false, Set.of(Property.ONE_LAYER), equations, flows);
    }

    private static Derived.Equation pair(Quantity unknown, int partner, Expr change) {
        Expr start =
                product(Facts.seeded(IndexSet.SITE, 0), new Expr.Seeded(IndexSet.SITE, partner, -1, Expr.At.OTHER));
        return new Derived.Equation(unknown, Variable.of(IndexSet.LINK, 0, partner), start, change);
    }
}
