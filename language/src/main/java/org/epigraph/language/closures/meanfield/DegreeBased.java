package org.epigraph.language.closures.meanfield;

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

/** Eq. 17 of Gomez and Oliveira over classes of joint degree, for any scheme. */
public final class DegreeBased implements ClosureKind {
    @Override
    public String name() {
        return "degreeBased";
    }

    @Override
    public String assumption() {
        return "Nodes of equal degree are alike, and their links are drawn anew at every moment.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessDegrees(situation).or(() -> Misfit.unlessContinuous(situation));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        if (ReducedDegreeBased.appliesTo(situation)) {
            return new ReducedDegreeBased(situation).equations();
        }
        ShareBalance shares = new ShareBalance(situation.scheme(), IndexSet.SITE);
        List<Expr> flows = shares.flows(move -> Algebra.sum(situation.layersOf(move).stream()
                .map(layer -> Algebra.product(
                        Facts.degree(layer),
                        shares.once(
                                move.by(),
                                layer,
                                () -> Quantity.defined(
                                        Symbols.labelled("ends", "v", false, List.of(shares.name(move.by()), layer)),
                                        IndexSet.WHOLE,
                                        new Expr.Total(
                                                IndexSet.SITE,
                                                Algebra.quotient(
                                                        Algebra.product(
                                                                Facts.degree(layer),
                                                                Facts.WEIGHT,
                                                                shares.share(move.by())
                                                                        .here()),
                                                        Facts.meanDegree(layer)))))))
                .toList()));
        return new Derived.Equations(
                Closure.Sites.DEGREES,
                false,
                Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION, Property.DEGREE_MIXING),
                shares.balance(flows),
                flows.stream()
                        .map(flow -> Facts.total(Symbols.unprinted("totalFlow"), Algebra.product(Facts.WEIGHT, flow)))
                        .toList());
    }
}
