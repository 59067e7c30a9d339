package org.epigraph.runtime.internal.scheme;

/** The rate of each transition at each node and link, at one moment. */
public interface RateField extends Hazards.Rates {
    /** The scheme, with an upper bound in place of each rate that differs between nodes. */
    Scheme scheme();

    /** Whether it is known, without a look at each node, that a rate is finite and nowhere negative. */
    boolean isSurelySound(int transition);
}
