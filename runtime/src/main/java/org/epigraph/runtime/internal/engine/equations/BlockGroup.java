package org.epigraph.runtime.internal.engine.equations;

import org.epigraph.runtime.internal.numerics.linear.LinearOperator;

/** The matrices that the sites have by themselves, over the unknowns of one domain. */
sealed interface BlockGroup permits DenseBlocks, SparseBlocks {
    /** The largest real part of an eigenvalue of any block. */
    double abscissa();

    BlockGroup transposed();

    /** Writes only the entries of the group's own unknowns. */
    void multiply(double[] in, double[] out);

    /** The inverse of (shift - blocks), which likewise writes only those entries. */
    LinearOperator resolvent(double shift);
}
