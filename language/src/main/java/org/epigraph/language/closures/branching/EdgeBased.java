package org.epigraph.language.closures.branching;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Quantity.Trait;
import org.epigraph.language.closures.Clamps;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.Misfit;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.closures.meanfield.ReducedDegreeBased;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The edge-based compartmental model of Miller, Slim and Volz, with layers. Theta is the chance that a link has not
 * transmitted, and phi that it has not and that its far end is in a compartment. Where no generating function gives the
 * sums over degrees, as after a start or a move that goes by them, phi is kept for each class of the far end.
 */
public final class EdgeBased implements ClosureKind {
    @Override
    public String name() {
        return "edgeBased";
    }

    @Override
    public String assumption() {
        return "The network is a large random graph with these degrees, for which this course is exact.";
    }

    @Override
    public Optional<Misfit> misfit(Situation situation) {
        return Misfit.unlessDegrees(situation)
                .or(() -> Misfit.unlessSinglePassage(situation, name()))
                .or(() -> Misfit.unlessContinuous(situation))
                .or(() -> Misfit.when(
                        situation.moved().stream().anyMatch(move -> move.to() == 0),
                        "a `move` makes people susceptible again",
                        "leave it out"));
    }

    @Override
    public Derived derive(Situation situation, Map<String, Expr> arguments) {
        return new Edges(situation).equations();
    }

    private static final class Edges {
        private final Situation situation;
        private final CheckedScheme scheme;
        private final List<String> layers;
        private final boolean byClass;
        private final IndexSet domain;
        private final ShareBalance shares;
        private final Quantity start =
                Quantity.unknown(Symbols.labelled("startS", "s", false, List.of()), IndexSet.WHOLE);
        private final Map<List<Object>, Quantity> known = new HashMap<>();

        Edges(Situation situation) {
            this.situation = situation;
            this.scheme = situation.scheme();
            this.layers = situation.layers();
            this.byClass = !ReducedDegreeBased.appliesTo(situation);
            this.domain = byClass ? IndexSet.SITE : IndexSet.WHOLE;
            this.shares = new ShareBalance(scheme, domain);
        }

        private Quantity once(List<Object> key, Supplier<Quantity> make) {
            if (!known.containsKey(key)) {
                Quantity made = make.get();
                known.put(key, made);
            }
            return known.get(key);
        }

        private Quantity theta(String layer) {
            return once(
                    List.of("theta", layer),
                    () -> Quantity.unknown(Symbols.labelled("theta", "theta", false, List.of(layer)), IndexSet.WHOLE));
        }

        private Quantity phi(int compartment, String layer) {
            return once(
                    List.of("phi", compartment, layer),
                    () -> Quantity.unknown(
                            Symbols.labelled("phi", "phi", byClass, List.of(shares.name(compartment), layer)), domain));
        }

        /** Phi over all classes. */
        private Expr ends(int compartment, String layer) {
            return once(
                            List.of("ends", compartment, layer),
                            () -> !byClass
                                    ? Quantity.defined(
                                            Symbols.unprinted("ends", shares.name(compartment), layer),
                                            IndexSet.WHOLE,
                                            phi(compartment, layer).here(),
                                            Trait.COUPLING,
                                            Trait.WRITTEN_OUT)
                                    : Quantity.defined(
                                            Symbols.labelled(
                                                    "ends", "phi", false, List.of(shares.name(compartment), layer)),
                                            IndexSet.WHOLE,
                                            new Expr.Total(
                                                    IndexSet.SITE,
                                                    Algebra.quotient(
                                                            Algebra.product(
                                                                    Facts.degree(layer),
                                                                    Facts.WEIGHT,
                                                                    phi(compartment, layer)
                                                                            .here()),
                                                            Facts.meanDegree(layer)))))
                    .here();
        }

        /** What one transition takes from a layer's theta. */
        private Expr force(Move move, String layer) {
            return situation.layersOf(move).contains(layer)
                    ? Algebra.product(move.rate(), ends(move.by(), layer))
                    : Algebra.ZERO;
        }

        /**
         * The hazard along a link that has not yet transmitted. Once few such links are left, theta and its parts are
         * only rounding error.
         */
        private Expr hazard(Move move, String layer) {
            return !situation.layersOf(move).contains(layer)
                    ? Algebra.ZERO
                    : Algebra.product(
                            move.rate(),
                            once(List.of("given", move.by(), layer), () -> {
                                        Expr part =
                                                Clamps.atLeast(ends(move.by(), layer), Algebra.ZERO, IndexSet.WHOLE);
                                        return Quantity.defined(
                                                Symbols.unprinted("open", shares.name(move.by()), layer),
                                                IndexSet.WHOLE,
                                                Algebra.quotient(
                                                        part,
                                                        Clamps.atLeast(
                                                                theta(layer).here(), part, IndexSet.WHOLE)),
                                                Trait.WRITTEN_OUT);
                                    })
                                    .here());
        }

        /**
         * The rate of new infections among nodes. With {@code arriving}, it is among the far ends of that layer's
         * links, leaving out infection along the link itself.
         */
        private Expr infection(Move move, Optional<String> arriving) {
            if (byClass) {
                return Algebra.product(
                        arriving.map(layer -> phi(0, layer))
                                .orElse(shares.share(0))
                                .here(),
                        Algebra.sum(layers.stream()
                                .map(via -> Algebra.product(
                                        arriving.filter(via::equals).isEmpty()
                                                ? Facts.degree(via)
                                                : Algebra.call(
                                                        MathFunction.MAX,
                                                        Algebra.minus(Facts.degree(via), Algebra.ONE),
                                                        Algebra.ZERO),
                                        hazard(move, via)))
                                .toList()));
            }
            return Algebra.quotient(
                    Algebra.sum(layers.stream()
                            .map(via -> Algebra.product(
                                    force(move, via),
                                    start.here(),
                                    Algebra.product(layers.stream()
                                            .map(layer -> generating(
                                                    layer,
                                                    (layer.equals(via) ? 1 : 0)
                                                            + (arriving.filter(layer::equals)
                                                                            .isPresent()
                                                                    ? 1
                                                                    : 0)))
                                            .toList())))
                            .toList()),
                    arriving.map(Facts::meanDegree).orElse(Algebra.ONE));
        }

        private Expr generating(String layer, int order) {
            return once(
                            List.of(layer, order),
                            () -> Quantity.defined(
                                    Symbols.unprinted("generating" + order, layer),
                                    IndexSet.WHOLE,
                                    new Expr.Generating(
                                            layer, order, theta(layer).here()),
                                    Trait.WRITTEN_OUT))
                    .here();
        }

        private Derived.Equation farEnds(int compartment, String layer) {
            Expr lost = Algebra.sum(scheme.contacts().stream()
                    .filter(move ->
                            move.by() == compartment && situation.layersOf(move).contains(layer))
                    .map(Move::rate)
                    .toList());
            Expr net = ShareBalance.net(scheme, compartment, t -> {
                Move move = scheme.moves().get(t);
                return move.spontaneous()
                        ? Algebra.product(move.rate(), phi(move.from(), layer).here())
                        : infection(move, Optional.of(layer));
            });
            return new Derived.Equation(
                    phi(compartment, layer),
                    Variable.of(domain, compartment),
                    Facts.seeded(domain, compartment),
                    Algebra.minus(
                            net, Algebra.product(lost, phi(compartment, layer).here())));
        }

        Derived equations() {
            List<Derived.Equation> equations = new ArrayList<>();
            for (String layer : layers) {
                equations.add(new Derived.Equation(
                        theta(layer),
                        Variable.of(IndexSet.WHOLE, -1),
                        Algebra.ONE,
                        Algebra.negated(Algebra.sum(scheme.contacts().stream()
                                .map(move -> force(move, layer))
                                .toList()))));
                IntStream.range(0, scheme.size())
                        .filter(c -> scheme.infected().contains(c)
                                || (byClass && (c == 0 || !situation.moved().isEmpty())))
                        .forEach(c -> equations.add(farEnds(c, layer)));
            }
            List<Expr> flows = scheme.moves().stream()
                    .map(move -> shares.flow(
                            move,
                            move.spontaneous()
                                    ? Algebra.product(
                                            move.rate(),
                                            shares.share(move.from()).here())
                                    : infection(move, Optional.empty())))
                    .toList();
            equations.addAll(shares.balance(flows));
            if (byClass) {
                return new Derived.Equations(
                        Closure.Sites.DEGREES,
                        false,
                        Set.of(Property.NEXT_GENERATION),
                        equations,
                        flows.stream()
                                .map(flow -> Facts.total(
                                        Symbols.unprinted("totalFlow"), Algebra.product(Facts.WEIGHT, flow)))
                                .toList());
            }
            equations.add(new Derived.Equation(
                    start, Variable.of(IndexSet.WHOLE, 0), Facts.seeded(IndexSet.WHOLE, 0), Algebra.ZERO));
            return new Derived.Equations(
                    Closure.Sites.WHOLE,
                    false,
                    Set.of(Property.NEXT_GENERATION, Property.UNIFORM_START),
                    equations,
                    flows);
        }
    }
}
