package org.epigraph.runtime.spi;

/**
 * One block of the state vector, as classes of the first release describe it. Later ones declare an {@link Equations.Variable}.
 *
 * @param compartment its number, or -1 for a helper that starts at 1
 * @param partner for a pair, the compartment at the other end; else -1
 */
public record Unknown(Role role, Domain domain, int compartment, int partner) {
    /** What an unknown measures, which says how it starts and how shares are read from it. */
    public enum Role {
        /** The share of a site in a compartment. The first compartment has no unknown: it holds the rest. */
        SHARE,
        /** The nodes of a site in a compartment, as a share of all nodes. */
        COUNT,
        /** Ordered links between two compartments, for each node. */
        PAIR,
        /** Starts at its compartment's overall share, and no result is read from it. */
        HELPER
    }

    /** What an unknown is indexed by. A site is a node or a degree class. */
    public enum Domain {
        /** Nothing. */
        WHOLE,
        /** A site. */
        SITE,
        /** Two sites. */
        SITE_PAIR
    }
}
