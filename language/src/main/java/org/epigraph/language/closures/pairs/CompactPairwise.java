package org.epigraph.language.closures.pairs;

import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.quotient;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.PairBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.printing.Latex;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;

/** Eq. 1.1-1.5 of Nagy and Simon, for any scheme. */
public final class CompactPairwise implements PairClosure {
    @Override
    public String name() {
        return "compactPairwise";
    }

    @Override
    public String assumption() {
        return "Nodes are followed by degree and pairs overall; a node's neighbours do not depend on its degree.";
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        PairBalance counts = new PairBalance(situation.scheme(), IndexSet.SITE, IndexSet.WHOLE);
        Expr degree = Facts.degree("");
        boolean several = situation.scheme().contacts().stream()
                        .map(CheckedScheme.Move::from)
                        .distinct()
                        .count()
                > 1;
        List<Expr> stubs = new ArrayList<>();
        List<Expr> branching = new ArrayList<>();
        for (int c = 0; c < situation.scheme().size(); c++) {
            String name = counts.name(c);
            stubs.add(Quantity.defined(
                            new Symbol("stubs" + name, name + "_s", Latex.name(name) + "_{s}"),
                            IndexSet.WHOLE,
                            new Expr.Total(IndexSet.SITE, product(degree, counts.single(c))))
                    .here());
            Expr wedges = Facts.total(
                    Symbols.unprinted("wedges", name),
                    product(degree, Algebra.minus(degree, Algebra.ONE), counts.single(c)));
            branching.add(Quantity.defined(
                            Symbols.labelled("branching", "Q", false, List.of(several ? name : "")),
                            IndexSet.WHOLE,
                            quotient(counts.clipped(wedges), Algebra.squared(counts.clipped(stubs.get(c)))))
                    .here());
        }
        Function<CheckedScheme.Move, Expr> exposed = move -> counts.clipped(counts.pair(move.from(), move.by()));
        return counts.equations(
                move -> product(
                        degree,
                        counts.single(move.from()),
                        quotient(exposed.apply(move), counts.clipped(stubs.get(move.from())))),
                (move, end, moved) -> product(
                        moved.apply(partner -> counts.pair(move.from(), partner)),
                        exposed.apply(move),
                        branching.get(move.from())),
                Property.UNCORRELATED_PAIRS);
    }
}
