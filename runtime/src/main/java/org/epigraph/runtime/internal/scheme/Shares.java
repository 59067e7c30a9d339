package org.epigraph.runtime.internal.scheme;

import java.util.function.IntToDoubleFunction;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Rate;

/** The last guard before a share is reported. */
public final class Shares {
    /** A computed share this small may be no more than the error of a long course. */
    public static final double EMPTY = 1e-8;

    private static final double ACCURACY = 1e-6;

    private Shares() {}

    /** The shares of all compartments, given those of all but the first. */
    public static double[] completed(Scheme scheme, IntToDoubleFunction share) {
        double[] shares = new double[scheme.size()];
        shares[0] = 1;
        for (int c = 1; c < shares.length; c++) {
            shares[c] = share.applyAsDouble(c);
            shares[0] -= shares[c];
        }
        for (int c = 0; c < shares.length; c++) {
            if (!(shares[c] >= -ACCURACY && shares[c] <= 1 + ACCURACY)) {
                throw new EpigraphException(
                        EpigraphException.Kind.NUMERICAL,
                        "the share in " + scheme.compartments().get(c)
                                + " left the range from 0 to 1, so no value is reported",
                        scheme.transitions().stream().anyMatch(t -> t.follows(Rate.Driver.SHARES))
                                ? "a rate that divides by a share, such as doses / [S], goes on when nobody is left; write doses / max([S], 1e-6)"
                                : "if the closure is your own, check that a triple is 0 whenever one of its pairs is");
            }
            shares[c] = clamped(shares[c]);
        }
        return shares;
    }

    public static double clamped(double share) {
        return Math.min(1, Math.max(0, share));
    }
}
