package org.epigraph.runtime.internal.numerics.ode;

import java.util.Optional;

/**
 * A system of differential equations. Its last entries may be tallies: integrals that are carried along
 * and that no rate depends on.
 */
public interface Ode {
    /** The number of entries, tallies included. */
    int size();

    /** The number of entries before the tallies. */
    int coupledSize();

    void rates(double time, double[] state, double[] out);

    /** Whether the rates are the same at all times. */
    default boolean isAutonomous() {
        return true;
    }

    /** For each entry, the size against which its error is measured. */
    void errorScales(double[] state, double[] out);

    /** Present where an entry far below its scale may yet become large. */
    default Optional<SmallEntries> smallEntries() {
        return Optional.empty();
    }

    /** A solver for the linear systems of implicit steps; equations without one take only the explicit method. */
    default Implicit implicit() {
        throw new UnsupportedOperationException("these equations have no solver for implicit steps");
    }

    /** Present where sums over neighbours are the main cost, and the rest of the rates can be had without them. */
    default Optional<Split> split() {
        return Optional.empty();
    }

    /**
     * Equations over sites that are coupled only through sums over neighbours. With those sums held fixed, a site's
     * rates are affine in its own entries. Unknown u of site i is the entry u * sites + i.
     */
    interface Split {
        int sites();

        void gather(double time, double[] state);

        /** The share of all that is infected. While it is small, an error shifts the whole outbreak in time. */
        double prevalence(double[] state);

        /** The rates of some sites against what was last gathered. A tally's rate is the mean over all sites. */
        void rates(double[] state, double[] out, double[] tallySums, int from, int to);
    }

    /** What the error control needs in order to follow small entries with relative accuracy. */
    interface SmallEntries {
        /** Nothing is resolved below this. */
        double DEEPEST = 1e-202;

        boolean canGrow(int entry, double[] state);

        /** A positive bound on the rate at which small entries multiply near this state. */
        double fastestGrowth(double time, double[] state);

        /** A bound on the rate at which what an entry once held can be lost; 0 if what has fallen never grows back. */
        double fastestLoss();
    }

    /** Solves (shift I - J) x = b over the coupled entries. */
    interface Implicit {
        /** Takes the Jacobian J at this state from now on. */
        void linearise(double[] state);

        /** Returns whether the residual, measured against {@code scales}, fell by the given factor; 1 asks for an estimate. */
        boolean solve(double shift, double[] b, double[] scales, double reduction, double[] x);
    }
}
