package org.epigraph.runtime;

import java.util.List;

/** Draws of the uncertain parameters, from their priors times the likelihood of any fit. */
public interface Posterior extends Result {
    /** Returns the parameters that were drawn. */
    List<String> parameters();

    /** Returns a parameter's value in each draw, one chain after another. */
    double[] draws(String parameter);

    /** Returns the mean, the median and the central 95% interval of a parameter. */
    Band summary(String parameter);

    /** Returns the rank-normalised split R-hat, which is near 1 where the chains agree. */
    double rhat(String parameter);

    /** Returns the effective number of draws: the lesser of those for the bulk and for the tails. */
    double ess(String parameter);
}
