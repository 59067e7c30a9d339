/**
 * The closures that treat a large random network as a tree, through its generating functions: the edge-based model and
 * bond percolation.
 */
package org.epigraph.language.closures.branching;
