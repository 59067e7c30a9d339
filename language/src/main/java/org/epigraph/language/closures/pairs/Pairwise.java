package org.epigraph.language.closures.pairs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.PairBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.equations.Derived;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;

/** The homogeneous pair approximation. A user's closure replaces its formula for triples. */
public class Pairwise implements PairClosure {
    @Override
    public String name() {
        return "pairwise";
    }

    @Override
    public String assumption() {
        return "Pairs of neighbours are followed; every node has the mean degree, and there are no triangles.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return PairClosure.super
                .misfit(situation)
                .or(() -> Misfit.unless(
                        () -> Rules.meanDegreeOfPairs(situation.contacts().orElseThrow())))
                .or(() -> Misfit.unlessMovedAlike(situation));
    }

    /** The triple whose three compartments {@code count} numbers 0, 1 and 2; it gives their singles and pairs. */
    Expr triple(Function<List<Integer>, Expr> count, Map<String, Expr> arguments) {
        Expr degree = Facts.meanDegree("");
        return Algebra.product(
                Algebra.quotient(Algebra.minus(degree, Algebra.ONE), degree),
                Algebra.quotient(
                        Algebra.product(count.apply(List.of(0, 1)), count.apply(List.of(1, 2))),
                        count.apply(List.of(1))));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        PairBalance counts = new PairBalance(situation.scheme(), IndexSet.WHOLE, IndexSet.WHOLE);
        Map<List<Integer>, Quantity> triples = new HashMap<>();
        Function<List<Integer>, Quantity> define = members -> Quantity.defined(
                counts.symbol(0, members.get(0), members.get(1), members.get(2)),
                IndexSet.WHOLE,
                triple(
                        places -> counts.clipped(
                                places.size() == 1
                                        ? counts.single(members.get(places.get(0)))
                                        : counts.pair(members.get(places.get(0)), members.get(places.get(1)))),
                        arguments));
        return counts.equations(
                move -> counts.pair(move.from(), move.by()),
                (move, end, moved) ->
                        moved.apply(partner -> triples.computeIfAbsent(List.of(move.by(), move.from(), partner), define)
                                .here()),
                Property.REGULAR);
    }
}
