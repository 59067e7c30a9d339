package org.epigraph.cli.extension;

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

/** A closure whose contact rates depend on the time, the node and the state: each is divided by (1 + t) k (1 + [I]). */
public final class Fading implements ClosureKind {
    @Override
    public String name() {
        return "fading";
    }

    @Override
    public String assumption() {
        return "People share a dwindling attention among their neighbours.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessGraph(situation).or(() -> Misfit.unlessContinuous(situation));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        ShareBalance shares = new ShareBalance(situation.scheme(), IndexSet.SITE);
        List<Expr> flows = shares.flows(move -> {
            Quantity by = shares.share(move.by());
            Expr near = Quantity.defined(
                            Symbols.share("near", true),
                            IndexSet.SITE,
                            new Expr.Neighbours(Expr.Neighbours.Gather.SUM, "", Algebra.ONE, Algebra.ONE, List.of(by)))
                    .here();
            Expr prevalence = Facts.total(Symbols.unprinted("prevalence"), Algebra.product(Facts.WEIGHT, by.here()));
            return Algebra.product(
                    near,
                    inverse(Algebra.sum(Algebra.ONE, new Expr.Time(false))),
                    inverse(Facts.degree("")),
                    inverse(Algebra.sum(Algebra.ONE, prevalence)));
        });
        return new Derived.Equations(Closure.Sites.NODES, false, Set.of(), shares.balance(flows), flows);
    }

    private static Expr inverse(Expr value) {
        return Algebra.quotient(Algebra.ONE, value);
    }
}
