package org.epigraph.language.closures.pairs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.PairBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The pair approximation with both ends of a pair followed by degree, for any scheme. */
public final class HeterogeneousPairwise implements PairClosure {
    @Override
    public String name() {
        return "heterogeneousPairwise";
    }

    @Override
    public String assumption() {
        return "Pairs are followed by the degrees of both ends, so a graph's degree correlations count; there are no triangles.";
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        PairBalance counts = new PairBalance(situation.scheme(), IndexSet.SITE, IndexSet.SITE_PAIR);
        Expr degree = Facts.degree("");
        Map<CheckedScheme.Move, Expr> exposed = new HashMap<>();
        Map<CheckedScheme.Move, Quantity> others = new HashMap<>();
        Map<List<Integer>, Quantity> sums = new HashMap<>();
        for (CheckedScheme.Move move : situation.scheme().contacts()) {
            Quantity links = sums.computeIfAbsent(
                    List.of(move.from(), move.by()),
                    key -> Quantity.defined(
                            counts.symbol(1, move.from(), move.by())
                                    .renamed(counts.name(move.from()) + "To" + counts.name(move.by())),
                            IndexSet.SITE,
                            new Expr.Total(IndexSet.SITE_PAIR, counts.pair(move.from(), move.by()))));
            exposed.put(move, links.here());
            others.put(
                    move,
                    Quantity.defined(
                            Symbols.unprinted("further", counts.name(move.by()), "of", counts.name(move.from())),
                            IndexSet.SITE,
                            Algebra.product(
                                    Algebra.quotient(Algebra.minus(degree, Algebra.ONE), degree),
                                    Algebra.quotient(
                                            counts.clipped(links.here()), counts.clipped(counts.single(move.from())))),
                            Trait.WRITTEN_OUT));
        }
        return counts.equations(
                exposed::get,
                (move, end, moved) -> Algebra.product(
                        new Expr.Ref(others.get(move), end),
                        moved.apply(partner -> end == Expr.At.HERE
                                ? counts.pair(move.from(), partner)
                                : counts.pair(partner, move.from()))));
    }
}
