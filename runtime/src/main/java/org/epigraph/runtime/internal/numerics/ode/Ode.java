package org.epigraph.runtime.internal.numerics.ode;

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

    /** A solver for the linear systems of implicit steps; equations without one take only the explicit method. */
    default Implicit implicit() {
        throw new UnsupportedOperationException("these equations have no solver for implicit steps");
    }

    /** Solves (shift I - J) x = b over the coupled entries. */
    interface Implicit {
        /** Takes the Jacobian J at this state from now on. */
        void linearise(double[] state);

        /** Returns whether the residual, measured against {@code scales}, fell by the given factor; 1 asks for an estimate. */
        boolean solve(double shift, double[] b, double[] scales, double reduction, double[] x);
    }
}
