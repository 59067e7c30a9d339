package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.linear.Perron;
import org.epigraph.runtime.internal.linear.Vectors;
import org.epigraph.runtime.internal.model.Method;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.network.Links;
import org.epigraph.runtime.internal.system.EquationSystem;
import org.epigraph.runtime.internal.system.Jacobian;
import org.epigraph.runtime.spi.Closure;

/**
 * Where all nodes of one layer are alike without the infection, the Jacobian there is L x 1 + F x A in Kronecker
 * products. The infection then grows as it would on a single node with a loop whose weight is the spectral radius of A.
 */
final class LeadingMode {
    private Links links;
    private double radius;

    /** The equations on that one node; empty if the nodes differ, or the graph has a direction to reckon with. */
    Optional<EquationSystem> reduce(Setting setting) {
        Scheme scheme = setting.scheme();
        boolean reducible = ((Method.Equations) setting.method()).sites() == Closure.Sites.NODES
                && setting.graph().layers().size() == 1
                && !setting.graph().directed()
                && scheme.transitions().stream().allMatch(t -> t.spontaneous() || scheme.isInfected(t.by()))
                && setting.seeding().withoutInfected(scheme).isUniform();
        return reducible ? Optional.of(EquationSystem.onLoop(setting, radiusOf(setting))) : Optional.empty();
    }

    /**
     * Checks the reduction with one product of the whole graph's Jacobian: where each node has a different infection, each
     * must change as the single node does, given its own infection and the sum over its neighbours.
     */
    static boolean standsForTheGraph(EquationSystem reduced) {
        Setting setting = reduced.setting();
        Links layer = setting.graph().layers().get(0);
        int nodes = layer.nodes();
        double[] healthy = DiseaseFree.state(reduced);
        double[] infection = new double[healthy.length];
        reduced.layout().entries(reduced.layout().infected()).forEach(u -> infection[u] = 1 + 1.0 / (u + 1));
        double[] own = new double[healthy.length];
        double[] received = new double[healthy.length];
        Jacobian single = EquationSystem.onLoop(setting, 1).jacobian(healthy);
        single.local(infection, own);
        single.coupling(infection, received);
        EquationSystem whole = EquationSystem.inFileOrder(setting);
        double[] vector = new double[whole.size()];
        Vectors.setAll(vector, i -> healthy[i / nodes]);
        Jacobian jacobian = whole.jacobian(vector);
        Vectors.setAll(vector, i -> infection[i / nodes] * (1 + i % nodes % 7));
        double[] image = new double[vector.length];
        jacobian.apply(vector, image);
        return Arrays.stream(reduced.layout().infected())
                .allMatch(u -> 1e-9
                        >= Vectors.largest(nodes, i -> {
                            double near = 0;
                            for (int e = layer.first()[i]; e < layer.first()[i + 1]; e++) {
                                near += layer.weightAt(e) * (1 + layer.source()[e] % 7);
                            }
                            double scale = Math.abs(own[u]) + Math.abs(received[u] * near) + Double.MIN_NORMAL;
                            return Math.abs(image[u * nodes + i] - own[u] * (1 + i % 7) - received[u] * near) / scale;
                        }));
    }

    private double radiusOf(Setting setting) {
        Links layer = setting.graph().layers().get(0);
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
