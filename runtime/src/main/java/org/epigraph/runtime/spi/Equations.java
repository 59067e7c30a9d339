package org.epigraph.runtime.spi;

/**
 * Equations that say everything: their unknowns and index sets, initial values, observables, conserved totals, the
 * properties that shortcuts may rely on, and all derivatives. The types are nested, so that none can clash with a model's name.
 */
public abstract class Equations extends Dynamics {
    /** What an unknown is indexed by. A site is a node or a degree class, and the later sets list their entries site by site. */
    public enum IndexSet {
        /** Nothing. */
        WHOLE,
        /** The sites. */
        SITE,
        /** Every ordered pair of sites. */
        SITE_PAIR,
        /** Every ordered pair of nodes that has a link, in either direction and any layer. */
        LINK,
        /** For each degree class, every way to put so many neighbours in the compartments. */
        NEIGHBOURHOOD
    }

    /** What holds of a closure's equations. A method that rests on one of these asks for it. */
    public enum Property {
        /** The unknowns are each site's shares, and each neighbour's share adds to the risk as an independent contact would. */
        MASS_ACTION,
        /** A node sees others only through what it gathers from its neighbours. */
        NEIGHBOURS_ONLY,
        /** What a site gets from the others is new infections, so the Jacobian's two parts give R0. */
        NEXT_GENERATION,
        /** A link leads to a node in proportion to its degree, drawn anew at every moment. */
        DEGREE_MIXING,
        /** The unknowns count nodes with their neighbours, and what lies further is a quotient of those, with no derivative where one is 0. */
        CLOSED_TRIPLES,
        /** Pairs are followed, but a node's neighbours do not depend on its degree. */
        UNCORRELATED_PAIRS,
        /** Every node is taken to have the mean degree, which must then be 1 or more. */
        REGULAR,
        /** They hold only on a network without layers. */
        ONE_LAYER,
        /** They hold only where every node starts with the same shares. */
        UNIFORM_START,
        /** They read the time, though the model's rates do not. */
        VARIES_IN_TIME
    }

    /**
     * One block of the state. It is 0 without the infection if either of its compartments is an infected one.
     *
     * @param compartment that of the nodes which it counts, or -1
     * @param partner for a pair, the compartment at the other end; else -1
     * @param isWeighted whether it counts as a part of all nodes, rather than within its site
     * @param isObserved whether its compartment's share is read from it. A first compartment without one holds the rest
     * @param total the number of the conserved total that it is part of, entry by entry; or -1
     * @param multiplicity how often it counts in that total
     */
    public record Variable(
            IndexSet over,
            int compartment,
            int partner,
            boolean isWeighted,
            boolean isObserved,
            int total,
            int multiplicity) {
        /** Returns one that counts single nodes; -1 stands for no compartment. */
        public static Variable of(IndexSet over, int compartment) {
            return of(over, compartment, -1);
        }

        /** Returns one that counts ordered pairs. */
        public static Variable of(IndexSet over, int compartment, int partner) {
            return new Variable(over, compartment, partner, false, false, -1, 0);
        }

        /** Returns a copy that is weighted. */
        public Variable weighted() {
            return new Variable(over, compartment, partner, true, isObserved, total, multiplicity);
        }

        /** Returns a copy that is observed. */
        public Variable observed() {
            return new Variable(over, compartment, partner, isWeighted, true, total, multiplicity);
        }

        /** Returns a copy that counts so often in a conserved total. */
        public Variable conserved(int number, int times) {
            return new Variable(over, compartment, partner, isWeighted, isObserved, number, times);
        }
    }

    /** An index set whose entries have two ends. */
    public interface Pairs {
        /** Returns the first entry that starts at a site; for the number of sites, the number of entries. */
        int first(int site);

        /** Returns the site at which an entry ends. */
        int other(int entry);

        /** Returns the entry with the same ends the other way round. */
        int reversed(int entry);
    }

    /** The index set {@link IndexSet#NEIGHBOURHOOD}. */
    public interface Neighbourhoods {
        /** Returns the first entry of a degree class; for the number of classes, the number of entries. */
        int first(int site);

        /** Returns how many of an entry's neighbours are in a compartment. */
        int count(int entry, int compartment);

        /** Returns the entry that results when one neighbour moves; -1 if there is none to move. */
        int moved(int entry, int from, int to);
    }

    /** Who starts where. */
    public interface Seeds {
        /** Returns the share of everyone in a compartment. */
        double share(int compartment);

        /** Returns the share of one site. */
        double share(int compartment, int site);

        /** Returns the ordered links between two compartments, for each node. */
        double links(int compartment, int partner);

        /** Returns those of them between one pair of degree classes. */
        double links(int compartment, int partner, int pair);

        /** Returns the share of all nodes that are in a compartment and have one neighbourhood. */
        double neighbourhood(int compartment, int entry);
    }

    /** A formula to be worked out for each entry of an index set. */
    @FunctionalInterface
    public interface Term {
        /** Returns its value at an entry of a site. */
        double at(int site, int entry);
    }

    /** The time at which the equations are taken. */
    protected double time;

    private double[] parts;
    private double[][] flowsBySite;

    /** Equations over this population. */
    protected Equations(Population population) {
        super(population);
    }

    /** Sets the time. */
    public final void moveTo(double now) {
        time = now;
    }

    /** Makes each site count so often in the flows, with a mean of 1; null for once each. */
    public final void weighFlows(double[] bySite) {
        parts = bySite;
    }

    /** Returns how often a site counts in the flows. */
    protected final double part(int site) {
        return parts == null ? 1 : parts[site];
    }

    /** Makes each evaluation leave here, for each transition, its flow at each site. */
    public final void keepFlows(double[][] bySite) {
        flowsBySite = bySite;
    }

    /** Returns a site's flow, and keeps it if that was asked for. */
    protected final double kept(int transition, int site, double flow) {
        if (flowsBySite != null) {
            flowsBySite[transition][site] = flow;
        }
        return flow;
    }

    /** Gives the initial state. */
    public abstract void start(Seeds seeds, double[] out);

    /** Gives the transposed Jacobian at x times w, as the two parts that {@link #jacobianProduct} tells apart. */
    public abstract void transposedProduct(double[] x, double[] w, double[] own, double[] others);

    /**
     * Gives the derivative at x along a direction in the parameters, which are in the order of their definitions. Each that
     * is not {@code overridden} also follows those that define it, and {@code slopes} is changed to show that.
     *
     * @return false if the model's formulas were too long to differentiate, or a factor for each link has a parameter
     */
    public boolean parameterProduct(double[] x, double[] slopes, boolean[] overridden, double[] out) {
        return false;
    }

    /**
     * Gives the derivative of all that {@link #evaluate} gives, along v in the state and {@code slopes} in every parameter at once.
     *
     * @return false unless the model has an analysis that needs it, and where {@link #parameterProduct} does
     */
    public boolean tangent(double[] x, double[] v, double[] slopes, double[] out, double[] flows) {
        return false;
    }

    /** Returns whether the class has {@link #evaluateLocally}. */
    public boolean evaluatesLocally() {
        return false;
    }

    /**
     * Like {@link #evaluate} for the sites from {@code from} to just before {@code to}, with the sums over neighbours
     * read from what {@link #hold} stored. The flows are totals. Threads may call it at once for different sites.
     * Only the class itself may pass null for {@code held}.
     */
    public void evaluateLocally(double[] x, double[] held, double[] out, double[] sums, int from, int to) {
        throw new UnsupportedOperationException("these equations cannot be taken site by site");
    }

    /** Returns a value of an unknown, or 0 for the entry -1. */
    protected static double orZero(double[] values, int offset, int entry) {
        return entry < 0 ? 0 : values[offset + entry];
    }
}
