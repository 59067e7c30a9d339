package org.epigraph.runtime;

import java.util.Map;
import java.util.OptionalDouble;

/** The values of parameters under which a table of data is most likely. */
public interface Fit extends Result {
    /** Returns the estimates, in the order of the {@code fit} statement. */
    Map<String, Double> estimates();

    /** Returns the lower end of a parameter's 95% profile-likelihood interval; empty if the data give none. */
    OptionalDouble low(String parameter);

    /** Returns the upper end likewise. */
    OptionalDouble high(String parameter);

    /**
     * Returns the covariance of two estimates, from the observed information. It is empty for one that is confounded or on
     * a bound, and unless the search found a smooth maximum.
     */
    OptionalDouble covariance(String first, String second);

    /** Returns the greatest log-likelihood, with all its constants. */
    double logLikelihood();

    /** Returns whether the search found a maximum; if not, the estimates are only the best values that it met. */
    boolean converged();
}
