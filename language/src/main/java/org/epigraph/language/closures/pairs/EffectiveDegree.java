package org.epigraph.language.closures.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.closures.Clamps;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.printing.Latex;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/** The effective degree closure of Lindquist et al., which is Gleeson's approximate master equation, for any scheme. */
public final class EffectiveDegree implements PairClosure {
    @Override
    public String name() {
        return "effectiveDegree";
    }

    @Override
    public String assumption() {
        return "A node is followed with the number of its neighbours in each compartment; there are no triangles.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return PairClosure.super
                .misfit(situation)
                .or(() -> Misfit.unless(() -> Rules.neighbourhoods(
                        situation.contacts().orElseThrow(), situation.scheme().size())));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        CheckedScheme scheme = situation.scheme();
        List<String> names = scheme.compartments();
        List<Quantity> nodes = names.stream()
                .map(name -> Quantity.unknown(
                        new Symbol(name, name + "_n", Latex.name(name) + "_{n}"), IndexSet.NEIGHBOURHOOD))
                .toList();
        List<Expr> clipped = nodes.stream()
                .map(unknown -> Clamps.atLeast(unknown.here(), Algebra.ZERO, IndexSet.NEIGHBOURHOOD))
                .toList();
        IntFunction<Expr.NeighbourCount> count = c -> new Expr.NeighbourCount(c, names.get(c));
        List<Expr> flows = scheme.moves().stream()
                .map(move -> Algebra.product(
                        move.rate(),
                        move.spontaneous() ? Algebra.ONE : count.apply(move.by()),
                        nodes.get(move.from()).here()))
                .toList();
        Map<List<Integer>, Expr> further = new HashMap<>();
        List<Derived.Equation> equations = new ArrayList<>();
        for (int c = 0; c < scheme.size(); c++) {
            List<Expr> terms = new ArrayList<>(List.of(ShareBalance.net(scheme, c, flows::get)));
            for (Move move : scheme.moves()) {
                Expr links = Algebra.product(count.apply(c), clipped.get(move.from()));
                Expr causes = move.spontaneous()
                        ? Algebra.ONE
                        : further.computeIfAbsent(
                                List.of(c, move.from(), move.by()),
                                key -> Quantity.defined(
                                                Symbols.labelled(
                                                        "further",
                                                        "m",
                                                        false,
                                                        key.stream()
                                                                .map(names::get)
                                                                .toList()),
                                                IndexSet.WHOLE,
                                                Algebra.quotient(
                                                        total(Algebra.product(count.apply(move.by()), links)),
                                                        total(links)))
                                        .here());
                Expr arriving = Algebra.product(
                        Algebra.sum(count.apply(move.from()), Algebra.ONE),
                        new Expr.Moved(nodes.get(c), count.apply(move.to()), count.apply(move.from())));
                terms.add(Algebra.product(
                        move.rate(),
                        causes,
                        Algebra.minus(
                                arriving,
                                Algebra.product(
                                        count.apply(move.from()), nodes.get(c).here()))));
            }
            equations.add(new Derived.Equation(
                    nodes.get(c),
                    Variable.of(IndexSet.NEIGHBOURHOOD, c).weighted().observed(),
                    Facts.seeded(IndexSet.NEIGHBOURHOOD, c),
                    Algebra.sum(terms)));
        }
        return new Derived.Equations(
                Closure.Sites.DEGREES,
                false,
                Set.of(Property.CLOSED_TRIPLES, Property.ONE_LAYER),
                equations,
                flows.stream().map(EffectiveDegree::total).toList());
    }

    private static Expr total(Expr term) {
        return Quantity.defined(
                        Symbols.unprinted("total"),
                        IndexSet.WHOLE,
                        new Expr.Total(IndexSet.NEIGHBOURHOOD, term),
                        Trait.WRITTEN_OUT)
                .here();
    }
}
