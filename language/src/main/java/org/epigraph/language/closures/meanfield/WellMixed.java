package org.epigraph.language.closures.meanfield;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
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

/** The scalar models of Mei et al., sections 3.1, 4.1 and 5.1, for any scheme. */
public final class WellMixed implements ClosureKind {
    @Override
    public String name() {
        return "wellMixed";
    }

    @Override
    public String assumption() {
        return "Everyone meets everyone alike; of the network only the mean degree counts.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessContinuous(situation).or(() -> Misfit.unlessMovedAlike(situation));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        ShareBalance shares = new ShareBalance(situation.scheme(), IndexSet.WHOLE);
        List<Expr> flows = shares.flows(move -> shares.once(move.by(), move.layer(), () -> {
            Expr degree = situation.contacts().isEmpty()
                    ? Algebra.ONE
                    : Algebra.sum(situation.layersOf(move).stream()
                            .map(Facts::meanDegree)
                            .toList());
            return Quantity.defined(
                    Symbols.unprinted("near", shares.name(move.by()), move.layer()),
                    IndexSet.WHOLE,
                    Algebra.product(degree, shares.share(move.by()).here()),
                    Trait.COUPLING,
                    Trait.WRITTEN_OUT);
        }));
        return new Derived.Equations(
                Closure.Sites.WHOLE,
                false,
                Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION),
                shares.balance(flows),
                flows);
    }
}
