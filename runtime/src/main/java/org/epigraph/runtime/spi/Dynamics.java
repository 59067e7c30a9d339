package org.epigraph.runtime.spi;

import org.epigraph.runtime.internal.execution.Workers;

/**
 * The part of {@link Equations} that classes of the first release have too. Every method overwrites its last arguments and
 * leaves the others alone. An instance serves one analysis at a time.
 */
public abstract class Dynamics {
    private final int sites;
    private final int piece;
    private double[][] tallies = new double[0][];

    /** A part of a loop over sites. */
    @FunctionalInterface
    protected interface Sites {
        /** Handles the sites from {@code from} to just before {@code to}. */
        void run(int from, int to);
    }

    /** A part of a loop over sites that also sums the flows. */
    @FunctionalInterface
    protected interface TalliedSites {
        /** Handles the sites, and writes their total flow along each transition to {@code sums}. */
        void run(int from, int to, double[] sums);
    }

    /** Equations over this population. */
    protected Dynamics(Population population) {
        this.sites = population.sites();
        this.piece = population.sitesPerPiece();
    }

    /** Gives the rates of change, or in discrete time the next state, and each transition's flow for one node. */
    public abstract void evaluate(double[] x, double[] out, double[] flows);

    /** Returns the length of the array that {@link #hold} fills. */
    public int heldSize() {
        return 0;
    }

    /** Stores the sums over neighbours at x, so that Jacobian products there need not take them again. */
    public void hold(double[] x, double[] held) {}

    /**
     * Gives the Jacobian at x times a direction, passed twice. What a site does by itself acts on {@code own}, and what
     * it gets from the population acts on {@code others}; zeros for one of them split the Jacobian in those two parts.
     */
    public abstract void jacobianProduct(double[] x, double[] held, double[] own, double[] others, double[] out);

    /** Gives the second derivative at x along v. */
    public abstract void curvature(double[] x, double[] v, double[] out);

    /** Runs a loop over all sites on all cores. */
    protected final void forSites(Sites body) {
        Workers.forEach(sites, piece, body::run);
    }

    /** Runs a loop over all sites on all cores, and sets {@code flows} to {@code scale} times the sums. */
    protected final void forSites(double[] flows, double scale, TalliedSites body) {
        if (tallies.length == 0) {
            tallies = new double[Workers.pieces(sites, piece)][flows.length];
        }
        Workers.forEach(sites, piece, (from, to) -> body.run(from, to, tallies[from / piece]));
        for (int t = 0; t < flows.length; t++) {
            double sum = 0;
            for (double[] tally : tallies) {
                sum += tally[t];
            }
            flows[t] = scale * sum;
        }
    }

    /** Returns a / b, or 0 where b is 0: an empty compartment has no neighbours to share out. */
    protected static double quotient(double a, double b) {
        return b == 0 ? 0 : a / b;
    }
}
