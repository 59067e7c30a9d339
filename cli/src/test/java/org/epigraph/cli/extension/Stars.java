package org.epigraph.cli.extension;

import static org.epigraph.language.algebra.Algebra.minus;
import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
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
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/** A closure on neighbourhoods: each node is followed with the number of its neighbours in each compartment. */
public final class Stars implements ClosureKind {
    @Override
    public String name() {
        return "stars";
    }

    @Override
    public String assumption() {
        return "A neighbour's own neighbours are like those of any such neighbour.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessDegrees(situation).or(() -> Misfit.unlessContinuous(situation));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        CheckedScheme scheme = situation.scheme();
        List<Quantity> nodes = scheme.compartments().stream()
                .map(name -> Quantity.unknown(Symbols.share(name, true), IndexSet.NEIGHBOURHOOD))
                .toList();
        IntFunction<Expr> count =
                c -> new Expr.NeighbourCount(c, scheme.compartments().get(c));
        List<Expr> flows = scheme.moves().stream()
                .map(move -> product(
                        move.rate(),
                        nodes.get(move.from()).here(),
                        move.spontaneous() ? Algebra.ONE : count.apply(move.by())))
                .toList();
        List<Derived.Equation> equations = new ArrayList<>();
        for (int c = 0; c < scheme.size(); c++) {
            List<Expr> terms = new ArrayList<>(List.of(ShareBalance.net(scheme, c, flows::get)));
            for (int t = 0; t < flows.size(); t++) {
                CheckedScheme.Move move = scheme.moves().get(t);
                Expr rate = Algebra.quotient(
                        total(product(count.apply(c), flows.get(t))),
                        total(product(count.apply(c), nodes.get(move.from()).here())));
                Expr arriving = product(
                        sum(count.apply(move.from()), Algebra.ONE),
                        new Expr.Moved(nodes.get(c), move.to(), move.from()));
                terms.add(product(
                        move.spontaneous() ? move.rate() : rate,
                        minus(
                                arriving,
                                product(count.apply(move.from()), nodes.get(c).here()))));
            }
            equations.add(new Derived.Equation(
                    nodes.get(c),
                    Variable.of(IndexSet.NEIGHBOURHOOD, c).weighted().observed(),
                    Facts.seeded(IndexSet.NEIGHBOURHOOD, c),
                    sum(terms)));
        }
        return new Derived.Equations(
                Closure.Sites.DEGREES,
                false,
                Set.of(Property.ONE_LAYER),
                equations,
                flows.stream().map(Stars::total).toList());
    }

    private static Expr total(Expr term) {
        return Quantity.defined(
                        Symbols.unprinted("total"),
                        IndexSet.WHOLE,
                        new Expr.Total(IndexSet.NEIGHBOURHOOD, term),
                        Quantity.Trait.WRITTEN_OUT)
                .here();
    }
}
