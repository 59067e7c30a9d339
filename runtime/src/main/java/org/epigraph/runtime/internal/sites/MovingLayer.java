package org.epigraph.runtime.internal.sites;

import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.spi.NodeFormula;

/** A layer whose weights change with time, through a log or through a factor. */
final class MovingLayer extends ContactLayer {
    private final Links plain;
    private final NodeFormula.Value factor;

    /** {@code plain} and {@code ends} are kept up to date by their log, if there is one. The factor may be null. */
    MovingLayer(double meanDegree, Links plain, int[] ends, NodeFormula.Value factor, Zeros zeros) {
        super(
                meanDegree,
                factor == null
                        ? plain
                        : new Links(plain.first(), plain.source(), new double[plain.source().length], true),
                ends,
                null,
                null,
                zeros);
        this.plain = plain;
        this.factor = factor;
    }

    void refresh() {
        reversed = null;
        if (factor != null) {
            Workers.forEach(links.nodes(), links.rowsPerPiece(), (from, to) -> {
                for (int i = from; i < to; i++) {
                    for (int e = links.first()[i]; e < end(i); e++) {
                        links.weight()[e] = plain.weightAt(e) * factor.at(i, links.source()[e]);
                    }
                }
            });
        }
    }
}
