package org.epigraph.runtime.internal.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Differences;
import org.epigraph.runtime.spi.NodeFormula;

/** The part of each rate that never changes in a run: a constant, times a factor for each end, times one for the link. */
public final class NodeRates implements RateField {
    private record Parts(double constant, RateFactor node, RateFactor source, RateFactor link) {
        double product(ToDoubleFunction<RateFactor.Extremes> size) {
            return constant == 0
                    ? 0
                    : Math.abs(constant)
                            * size.applyAsDouble(node.extremes())
                            * size.applyAsDouble(source.extremes())
                            * size.applyAsDouble(link.extremes());
        }
    }

    private final Parts[] parts;
    private final Scheme scheme;

    /**
     * @param people null where the nodes are all alike
     * @param relative null, or the same model on the same network; it lends the factors that have not changed
     */
    public NodeRates(Scheme constants, NodeValues people, NodeRates relative) {
        this.parts = new Parts[constants.transitions().size()];
        Map<Object, RateFactor> made = new HashMap<>();
        List<Transition> bounded = new ArrayList<>();
        for (int t = 0; t < parts.length; t++) {
            Transition move = constants.transitions().get(t);
            Rate rate = move.hazard().rate();
            Parts plain = new Parts(rate.steadyConstant(), RateFactor.ONE, RateFactor.ONE, RateFactor.ONE);
            Differences.Factors own = rate.byNode().orElse(null);
            Parts lent = relative == null ? plain : relative.parts[t];
            Function<Definition.Formula, RateFactor> atNodes =
                    stated -> made.computeIfAbsent(stated, key -> RateFactor.atNodes(stated, people));
            parts[t] = own == null
                    ? plain
                    : new Parts(
                            plain.constant(),
                            factor(own.node(), lent.node(), atNodes),
                            factor(own.source(), lent.source(), atNodes),
                            factor(
                                    own.link(),
                                    lent.link(),
                                    stated -> made.computeIfAbsent(
                                            List.of(stated, move.hazard().with(Rate.of(0))),
                                            key -> RateFactor.onLinks(
                                                    stated, people, layersOf(move, people.graph())))));
            bounded.add(move.sized(
                    own == null
                            ? new Rate.Exact(plain.constant())
                            : new Rate.Bounded(
                                    parts[t].product(sizes -> sizes.largest),
                                    parts[t].product(sizes -> sizes.least),
                                    parts[t].product(sizes -> Math.min(sizes.slowest, sizes.largest)))));
        }
        this.scheme = new Scheme(constants.compartments(), constants.infected(), bounded);
    }

    private static RateFactor factor(
            Definition.Formula stated, RateFactor lent, Function<Definition.Formula, RateFactor> make) {
        return stated == null
                ? RateFactor.ONE
                : lent.stated() != null && Arrays.equals(lent.stated().inputs(), stated.inputs())
                        ? lent
                        : make.apply(stated);
    }

    public static List<Links> layersOf(Transition move, Contacts.Graph graph) {
        return IntStream.range(0, graph.layers().size())
                .filter(l -> move.actsOn(graph.layerNames().get(l)))
                .mapToObj(graph.layers()::get)
                .toList();
    }

    @Override
    public Scheme scheme() {
        return scheme;
    }

    /** The scheme as one node has it; only its spontaneous rates have a meaning. */
    public Scheme schemeAt(int node) {
        return scheme.with(t -> {
            Transition move = scheme.transitions().get(t);
            return move.spontaneous() ? move.at(at(t, node, node)) : move;
        });
    }

    @Override
    public double at(int transition, int node, int source) {
        Parts rate = parts[transition];
        return rate.constant()
                * rate.node().value().at(node, node)
                * rate.source().value().at(source, source)
                * rate.link().value().at(node, source);
    }

    @Override
    public boolean isSurelySound(int transition) {
        Parts rate = parts[transition];
        return rate.constant()
                                * rate.node().extremes().sign()
                                * rate.source().extremes().sign()
                                * rate.link().extremes().sign()
                        >= 0
                && Double.isFinite(scheme.transitions().get(transition).rate());
    }

    /**
     * A rate is its upper bound times three factors of at most 1, for the node, the source and the link. This is the
     * node's; null stands for 1.
     */
    public double[] uptake(int transition) {
        return parts[transition].node().relative();
    }

    /** The source's factor; null stands for 1. */
    public double[] shedding(int transition) {
        return parts[transition].source().relative();
    }

    /** The link's factor, if the rate has one. */
    public Optional<NodeFormula.Value> onLinks(int transition) {
        RateFactor link = parts[transition].link();
        return link.stated() == null
                ? Optional.empty()
                : Optional.of((i, j) -> Math.abs(link.value().at(i, j)) / link.extremes().largest);
    }
}
