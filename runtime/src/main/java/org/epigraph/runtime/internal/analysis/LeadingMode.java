package org.epigraph.runtime.internal.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.epigraph.runtime.internal.linear.Perron;
import org.epigraph.runtime.internal.model.Method;
import org.epigraph.runtime.internal.model.Scheme;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.network.Links;
import org.epigraph.runtime.internal.system.EquationSystem;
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
