package org.epigraph.runtime.internal.scheme;

/** The rate of each transition at each node and link, at one moment. */
public interface RateField extends Hazards.Rates {
    /** With an upper bound for each rate that varies. */
    Scheme scheme();

    /** Whether it is known, without a look at each node, that a rate is finite and nowhere negative. */
    boolean isSurelySound(int transition);
}
