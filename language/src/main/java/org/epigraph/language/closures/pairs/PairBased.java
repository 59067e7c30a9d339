package org.epigraph.language.closures.pairs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The pair-based closure of Sharkey, and of Mata and Ferreira, for any scheme; in discrete time it is {@link PairSteps}. */
public final class PairBased implements ClosureKind {
    @Override
    public String name() {
        return "pairBased";
    }

    @Override
    public String assumption() {
        return "Each link has its own chances, and a node's neighbours are independent given its state; short cycles are not seen.";
    }

    @Override
    public boolean seesNodes() {
        return true;
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessGraph(situation)
                .or(() -> Misfit.unless(
                        () -> Rules.linksBetweenPeople(situation.graph().orElseThrow())));
    }

    @Override
    public List<Limitation> limitations() {
        return List.of(Limitation.OF_PAIRS);
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        return situation.clock().discrete() ? new PairSteps(situation).equations() : new Flows(situation).equations();
    }

    private static final class Flows {
        private final CheckedScheme scheme;
        private final LinkUnknowns unknowns;
        /** For each contact transition, its rate at a node; and at the near end of a link, without the far end's part. */
        private final Map<Move, Expr> hazard = new HashMap<>();

        private final Map<Move, Expr> fromOthers = new HashMap<>();

        Flows(Situation situation) {
            this.scheme = situation.scheme();
            this.unknowns = new LinkUnknowns(situation);
            for (Move move : scheme.contacts()) {
                List<String> label = List.of(unknowns.label(move));
                Expr part = Quantity.defined(
                                Symbols.unprinted("part", label.get(0)),
                                IndexSet.LINK,
                                Algebra.product(
                                        Algebra.sum(unknowns.alongLink(move)),
                                        unknowns.conditional(move.from(), move.by())),
                                Trait.WRITTEN_OUT)
                        .here();
                hazard.put(
                        move,
                        Quantity.defined(
                                        Symbols.labelled("hazard", "h", true, label),
                                        IndexSet.SITE,
                                        new Expr.Total(IndexSet.LINK, part))
                                .here());
                // The difference cannot be negative: even in floating point, a sum of non-negative terms is at least
                // each of them.
                fromOthers.put(
                        move,
                        Quantity.defined(
                                        Symbols.onLink("fromOthers", "h", label),
                                        IndexSet.LINK,
                                        Algebra.minus(hazard.get(move), part),
                                        Trait.COUPLING)
                                .here());
            }
        }

        Derived equations() {
            List<Expr> flows = scheme.moves().stream()
                    .map(move -> Quantity.defined(
                                    Symbols.unprinted(
                                            "flow", unknowns.name(move.from()), "to", unknowns.name(move.to())),
                                    IndexSet.SITE,
                                    Algebra.product(
                                            move.spontaneous() ? move.rate() : hazard.get(move),
                                            unknowns.single(move.from())),
                                    Trait.WRITTEN_OUT)
                            .here())
                    .toList();
            return unknowns.equations(
                    c -> ShareBalance.net(scheme, c, flows::get),
                    (a, b) -> Algebra.sum(
                            // The far end comes first. Its rates are stored, and the near end then only reads them.
                            ShareBalance.net(
                                    scheme,
                                    b,
                                    t -> Algebra.product(
                                            Algebra.fromTheOtherEnd(rate(t, a)),
                                            unknowns.pair(
                                                    a, scheme.moves().get(t).from()))),
                            ShareBalance.net(
                                    scheme,
                                    a,
                                    t -> Algebra.product(
                                            rate(t, b),
                                            unknowns.pair(scheme.moves().get(t).from(), b)))),
                    flows);
        }

        /** At the near end, where the far one is known. */
        private Expr rate(int transition, int partner) {
            Move move = scheme.moves().get(transition);
            return move.spontaneous()
                    ? move.rate()
                    : Algebra.sum(
                            fromOthers.get(move),
                            partner == move.by() ? Algebra.sum(unknowns.alongLink(move)) : Algebra.ZERO);
        }
    }
}
