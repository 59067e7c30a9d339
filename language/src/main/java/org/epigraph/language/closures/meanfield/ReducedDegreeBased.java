package org.epigraph.language.closures.meanfield;

import static org.epigraph.language.algebra.Algebra.product;
import static org.epigraph.language.algebra.Algebra.sum;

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
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.ShareBalance;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.language.equations.Derived.Equation;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scheme.CheckedScheme.Move;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * The degree-based system without its classes. Where infection is caught once, a class's susceptible share is s times
 * the product of theta^k over the layers (Gomez and Oliveira, eq. 19-21), so generating functions give every sum. The
 * paper also eliminates v by a first integral; it is kept here, which allows latent stages and timed changes.
 */
public final class ReducedDegreeBased {
    private final Situation situation;
    private final CheckedScheme scheme;
    private final List<String> layers;
    private final Quantity start = Quantity.unknown(Symbols.labelled("startS", "s", false, List.of()), IndexSet.WHOLE);
    private final Map<String, Quantity> theta = new HashMap<>();
    private final Map<List<Object>, Quantity> ends = new HashMap<>();
    private final Map<List<Object>, Quantity> generating = new HashMap<>();
    private final Map<List<Object>, Quantity> forces = new HashMap<>();

    public static boolean appliesTo(Situation situation) {
        return situation.graph().isEmpty()
                && situation.uniformStart()
                && !situation.events().contains(Situation.Event.MOVE)
                && situation.scheme().structure().whyNotSinglePassage().isEmpty();
    }

    ReducedDegreeBased(Situation situation) {
        this.situation = situation;
        this.scheme = situation.scheme();
        this.layers = situation.layers();
        layers.forEach(layer -> theta.put(
                layer, Quantity.unknown(Symbols.labelled("theta", "theta", false, List.of(layer)), IndexSet.WHOLE)));
    }

    public Derived equations() {
        List<Equation> equations = new ArrayList<>();
        for (String layer : layers) {
            Expr force = sum(
                    scheme.contacts().stream().map(move -> force(move, layer)).toList());
            equations.add(helper(
                    theta.get(layer),
                    -1,
                    Algebra.negated(product(force, theta.get(layer).here()))));
        }
        for (String layer : layers) {
            IntFunction<Expr> flow = t -> {
                Move move = scheme.moves().get(t);
                return move.spontaneous()
                        ? product(move.rate(), ends(move.from(), layer))
                        : Algebra.quotient(infection(move, Optional.of(layer)), Facts.meanDegree(layer));
            };
            for (int c : scheme.infected()) {
                equations.add(helper(((Expr.Ref) ends(c, layer)).quantity(), c, ShareBalance.net(scheme, c, flow)));
            }
        }
        ShareBalance shares = new ShareBalance(scheme, IndexSet.WHOLE);
        List<Expr> flows = scheme.moves().stream()
                .map(move -> shares.flow(
                        move,
                        move.spontaneous()
                                ? product(move.rate(), shares.share(move.from()).here())
                                : infection(move, Optional.empty())))
                .toList();
        equations.addAll(shares.balance(flows));
        equations.add(helper(start, 0, Algebra.ZERO));
        return new Derived.Equations(
                Closure.Sites.WHOLE,
                false,
                Set.of(Property.NEXT_GENERATION, Property.DEGREE_MIXING, Property.UNIFORM_START),
                equations,
                flows);
    }

    private static Equation helper(Quantity quantity, int compartment, Expr change) {
        return new Equation(
                quantity,
                Variable.of(IndexSet.WHOLE, compartment),
                compartment < 0 ? Algebra.ONE : Facts.seeded(IndexSet.WHOLE, compartment),
                change);
    }

    /** The share of a layer's link ends that are in a compartment. */
    private Expr ends(int compartment, String layer) {
        return ends.computeIfAbsent(
                        List.of(compartment, layer),
                        key -> Quantity.unknown(
                                Symbols.labelled(
                                        "ends",
                                        "v",
                                        false,
                                        List.of(scheme.compartments().get(compartment), layer)),
                                IndexSet.WHOLE))
                .here();
    }

    /** The rate at which one link of a layer transmits through a transition. */
    private Expr force(Move move, String layer) {
        if (!situation.layersOf(move).contains(layer)) {
            return Algebra.ZERO;
        }
        return forces.computeIfAbsent(
                        List.of(move, layer),
                        key -> Quantity.defined(
                                Symbols.unprinted("force", layer),
                                IndexSet.WHOLE,
                                product(move.rate(), ends(move.by(), layer)),
                                Trait.COUPLING,
                                Trait.WRITTEN_OUT))
                .here();
    }

    /** New infections, each counted with its degree in the {@code weighted} layer if there is one. */
    private Expr infection(Move move, Optional<String> weighted) {
        return sum(situation.layersOf(move).stream()
                .map(via -> product(
                        force(move, via),
                        start.here(),
                        product(layers.stream()
                                .map(layer -> moment(
                                        layer,
                                        (layer.equals(via) ? 1 : 0)
                                                + (weighted.filter(layer::equals)
                                                                .isPresent()
                                                        ? 1
                                                        : 0)))
                                .toList())))
                .toList());
    }

    /** The mean of k^order theta^k in a layer. */
    private Expr moment(String layer, int order) {
        return generating
                .computeIfAbsent(List.of(layer, order), key -> {
                    Expr x = theta.get(layer).here();
                    Expr value = order == 0
                            ? new Expr.Generating(layer, 0, x)
                            : sum(
                                    product(x, new Expr.Generating(layer, 1, x)),
                                    order == 1
                                            ? Algebra.ZERO
                                            : product(Algebra.squared(x), new Expr.Generating(layer, 2, x)));
                    return Quantity.defined(
                            Symbols.unprinted("moment" + order, layer), IndexSet.WHOLE, value, Trait.WRITTEN_OUT);
                })
                .here();
    }
}
