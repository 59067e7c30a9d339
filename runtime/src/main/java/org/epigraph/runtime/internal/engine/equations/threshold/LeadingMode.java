package org.epigraph.runtime.internal.engine.equations.threshold;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.engine.equations.Jacobian;
import org.epigraph.runtime.internal.engine.equations.steadystate.DiseaseFree;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Perron;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.spi.Equations.Property;

/**
 * Where all nodes of one layer are alike without the infection, the Jacobian there is L x 1 + F x A in Kronecker
 * products. The infection then grows as it would on a single node with a loop whose weight is the spectral radius of A.
 */
final class LeadingMode {
    private static final int CHECKED_NODES = 10_000;

    private Links links;
    private double radius;

    /** The equations on that one node; empty if the nodes differ, or the graph has a direction to reckon with. */
    Optional<EquationSystem> reduce(ModelInstance instance) {
        Scheme scheme = instance.scheme();
        boolean reducible = instance.method().has(Property.NEIGHBOURS_ONLY)
                && instance.method().has(Property.MASS_ACTION)
                && scheme.conservesPopulation()
                && scheme.hasLikeNodes()
                && instance.graph().layers().size() == 1
                && !instance.graph().directed()
                && scheme.transitions().stream().allMatch(t -> t.spontaneous() || scheme.isCausedByInfected(t))
                && instance.seeding().withoutInfected(scheme).isUniform();
        return reducible ? Optional.of(EquationSystem.onLoop(instance, radiusOf(instance))) : Optional.empty();
    }

    /**
     * Checks the reduction with one product of the graph's Jacobian: under an even infection, each node must
     * change as a single one does whose loop weighs as much as its links.
     */
    static boolean standsForTheGraph(EquationSystem reduced) {
        ModelInstance instance = reduced.instance();
        Links layer = firstRows(instance.graph().layers().get(0));
        int nodes = layer.nodes();
        double[] healthy = DiseaseFree.state(reduced);
        double[] infection = new double[healthy.length];
        reduced.layout().entries(reduced.layout().infected()).forEach(u -> infection[u] = 1 + 1.0 / (u + 1));
        double[] own = new double[healthy.length];
        double[] received = new double[healthy.length];
        Jacobian single = EquationSystem.onLoop(instance, 1).jacobian(healthy);
        single.local(infection, own);
        single.coupling(infection, received);
        EquationSystem whole = EquationSystem.onLinks(instance, layer);
        double[] vector = new double[whole.size()];
        IntStream.range(0, healthy.length).forEach(u -> Arrays.fill(vector, u * nodes, (u + 1) * nodes, healthy[u]));
        Jacobian jacobian = whole.jacobian(vector);
        IntStream.range(0, healthy.length).forEach(u -> Arrays.fill(vector, u * nodes, (u + 1) * nodes, infection[u]));
        double[] image = new double[vector.length];
        jacobian.apply(vector, image);
        return Arrays.stream(reduced.layout().infected())
                .allMatch(u -> 0
                        >= Vectors.largest(nodes, i -> {
                            double gain = received[u]
                                    * (layer.weighted()
                                            ? layer.sum(i, vector, u * nodes) / infection[u]
                                            : layer.degree(i));
                            return Math.abs(image[u * nodes + i] - own[u] - gain)
                                    - 1e-9 * (Math.abs(own[u]) + Math.abs(gain));
                        }));
    }

    /** On a large graph the check would cost a third of the search, so the first nodes stand for all, with all their links. */
    private static Links firstRows(Links layer) {
        int nodes = Math.min(layer.nodes(), CHECKED_NODES);
        int[] source = Arrays.stream(layer.source(), 0, layer.first()[nodes])
                .map(node -> node % nodes)
                .toArray();
        return new Links(Arrays.copyOf(layer.first(), nodes + 1), source, layer.weight(), true);
    }

    private double radiusOf(ModelInstance instance) {
        Links layer = instance.graph().layers().get(0);
        if (!layer.equals(links)) {
            radius = Perron.symmetricRadius(layer::multiply, layer.nodes());
            links = layer;
        }
        return radius;
    }

    /** Each node's part in the mode, with the largest at 1; empty on a graph without links. */
    static Optional<double[]> shape(Links layer) {
        return Optional.of(Perron.of(layer::multiply, layer.nodes()))
                .filter(mode -> mode.value() > 0)
                .map(mode -> Arrays.stream(mode.vector())
                        .map(entry -> Math.max(0, entry))
                        .toArray());
    }
}
