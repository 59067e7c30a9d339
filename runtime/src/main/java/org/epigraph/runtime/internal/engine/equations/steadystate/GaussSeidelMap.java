package org.epigraph.runtime.internal.engine.equations.steadystate;

import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.numerics.linear.Scratch;
import org.epigraph.runtime.internal.numerics.linear.Vectors;

/**
 * The endemic map where K is a multiple of the adjacency matrix, iterated by block Gauss-Seidel sweeps. Later rows use
 * the new values of earlier ones, which about halves the number of rounds.
 */
final class GaussSeidelMap extends SaturatingMap {
    /** The rows of a block are updated together, so that no result depends on the threads. */
    private static final int BLOCKS = 12;

    private static final int PIECES_PER_BLOCK = 32;

    private final double factor;
    private final Links links;

    /** The first row of each piece. The pieces take equal work. */
    private final int[] starts = new int[BLOCKS * PIECES_PER_BLOCK + 1];

    GaussSeidelMap(double factor, Links links, Scratch scratch) {
        super((in, out) -> links.multiply(factor, in, out), links.nodes(), null, null, scratch);
        this.factor = factor;
        this.links = links;
        long total = workBefore(links.nodes());
        for (int piece = 0, row = 0; piece < starts.length; piece++) {
            long work = total * piece / (starts.length - 1);
            while (workBefore(row) < work) {
                row++;
            }
            starts[piece] = row;
        }
    }

    private long workBefore(int row) {
        return links.first()[row] + 4L * row;
    }

    @Override
    public void sweep(double[] x, double[] ceiling, double[] change) {
        for (int block = 0; block < BLOCKS; block++) {
            forRows(block, (from, to) -> {
                for (int i = from; i < to; i++) {
                    change[i] = factor * links.sum(i, x, 0);
                }
            });
            forRows(block, (from, to) -> {
                for (int i = from; i < to; i++) {
                    double image = ceiling[i] * saturated(i, change[i]);
                    change[i] = image - x[i];
                    x[i] = image;
                }
            });
        }
    }

    private void forRows(int block, Workers.Piece body) {
        int first = block * PIECES_PER_BLOCK;
        Workers.forEach(
                PIECES_PER_BLOCK,
                links.nodes() < Workers.VECTOR_PIECE ? PIECES_PER_BLOCK : 1,
                (from, to) -> body.run(starts[first + from], starts[first + to]));
    }

    /** Without weights the degrees give the bound, and save a product. */
    @Override
    void boundPressure(double[] ceiling, double[] out) {
        if (links.weighted()) {
            super.boundPressure(ceiling, out);
        } else {
            Vectors.setAll(out, i -> factor * links.degree(i));
        }
    }
}
