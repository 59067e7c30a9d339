package org.epigraph.runtime.spi;

import java.util.function.DoubleUnaryOperator;

/** A network as a closure's equations see it: so many sites, which are nodes or degree classes. */
public interface Population {
    /** Returns the number of sites. */
    int sites();

    /** Returns the share of all nodes in a site. */
    double weight(int site);

    /** Returns the number of nodes, or 1 for a distribution that has no size. */
    double size();

    /** Returns the layer of this name; a network without layers has one, named "". */
    Layer layer(String name);

    /** Returns a layer with each link's weight multiplied by a formula in its two sites. */
    Layer layer(String name, NodeFormula.Value factor);

    /** The same, for a formula that reads the equations' time. */
    Layer changingLayer(String name, NodeFormula.Value factor);

    /** Returns a series as a function of the time, by its place among those that the model declares. */
    DoubleUnaryOperator series(int number);

    /** Returns the attributes of the sites, which must be nodes. */
    NodeFormula.People people();

    /** Returns where an unknown, counted from 0, starts in the state vector. */
    int offset(int unknown);

    /** Returns how many sites make one piece of a parallel loop. */
    int sitesPerPiece();

    /** Returns the number of entries in an index set. */
    int entries(Equations.IndexSet set);

    /** Returns the pairs of sites, or the links. */
    Equations.Pairs pairs(Equations.IndexSet set);

    /** Returns the neighbourhoods. */
    Equations.Neighbourhoods neighbourhoods();

    /** Returns a layer's a_ij for each link (i, j). */
    double[] linkWeights(String layer);

    /** Returns a term's value at each entry of an index set; 0 where it has none, as for 1 / degree at a node without links. */
    double[] tabulate(Equations.IndexSet set, Equations.Term term);
}
