package org.epigraph.runtime.internal.scheme;

/** The rate of each transition at each node and link, at one moment. */
public interface RateField {
    /** With an upper bound for each rate that varies. */
    Scheme scheme();

    /** For each unit of the link's weight. A spontaneous transition has the node as its source. */
    double at(int transition, int node, int source);

    /** Whether it is known, without a look at each node, that a rate is finite and nowhere negative. */
    boolean isSurelySound(int transition);
}
