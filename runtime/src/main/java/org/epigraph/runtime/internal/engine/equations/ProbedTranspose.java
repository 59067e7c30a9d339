package org.epigraph.runtime.internal.engine.equations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.LinearOperator;

/**
 * For a class of the first release, the transpose of {@link Jacobian#coupling} over the infected unknowns, at a disease-free state of a graph. Each layer
 * adds its adjacency matrix times a small block at each node, and a layer of nothing but self-loops shows those blocks.
 */
final class ProbedTranspose implements LinearOperator {
    private record Part(Links reversed, LocalBlocks response) {}

    private final Layout layout;
    private final List<Part> parts;
    private final double[] received;

    ProbedTranspose(Jacobian jacobian) {
        this.layout = jacobian.system().layout();
        this.received = new double[layout.dimension()];
        int nodes = layout.sites();
        Links loops = new Links(
                IntStream.rangeClosed(0, nodes).toArray(),
                IntStream.range(0, nodes).toArray(),
                null,
                false);
        Links none = new Links(new int[nodes + 1], new int[0], null, false);
        this.parts = layout.siteMap().graph().layers().stream()
                .distinct()
                .map(layer -> new Part(
                        layer.reversed(),
                        LocalBlocks.probe(
                                        layout,
                                        layout.infected(),
                                        jacobian.withLinks(links -> links.equals(layer) ? loops : none)::coupling)
                                .transposed()))
                .toList();
    }

    @Override
    public void apply(double[] in, double[] out) {
        Arrays.fill(out, 0);
        for (Part part : parts) {
            part.response().multiply(in, received);
            for (int unknown : layout.infected()) {
                int offset = layout.offset(unknown);
                Workers.forEach(layout.sites(), part.reversed().rowsPerPiece(), (from, to) -> {
                    for (int i = from; i < to; i++) {
                        out[offset + i] += part.reversed().sum(i, received, offset);
                    }
                });
            }
        }
    }
}
