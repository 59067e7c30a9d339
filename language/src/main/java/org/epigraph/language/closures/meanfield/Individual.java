package org.epigraph.language.closures.meanfield;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Commuters;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.equations.Derived;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;

/** The network models of Mei et al., sections 3.2, 4.2 and 5.2, for any scheme. */
public final class Individual implements ClosureKind {
    @Override
    public String name() {
        return "individual";
    }

    @Override
    public String assumption() {
        return "Each node has its own chances, and the states of neighbours are taken as independent.";
    }

    @Override
    public boolean seesNodes() {
        return true;
    }

    @Override
    public boolean followsCommuters() {
        return true;
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessGraph(situation)
                .or(() -> Misfit.unlessContinuous(situation))
                .or(() -> Misfit.unlessLinksIgnoreShares(situation));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        ShareBalance shares = new ShareBalance(situation.scheme(), IndexSet.SITE);
        List<Expr> flows = shares.flows(move -> Algebra.sum(situation.layersOf(move).stream()
                .map(layer -> situation.commutes()
                        ? shares.once(
                                move.by(), layer, () -> Commuters.met(shares.share(move.by()), shares.name(move.by())))
                        : shares.near(move, layer))
                .toList()));
        return new Derived.Equations(
                Closure.Sites.NODES,
                false,
                // Commuters meet the residents of towns to which they have no link.
                situation.commutes()
                        ? Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION)
                        : Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION, Property.NEIGHBOURS_ONLY),
                shares.balance(flows),
                flows);
    }
}
