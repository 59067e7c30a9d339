package org.epigraph.runtime.internal.engine.exact;

/** A Markov chain over the configurations. */
interface Chain {
    /** Takes one step, and returns the expected number of each transition in it, group by group. */
    double[] step(double[] in, double[] out);
}
