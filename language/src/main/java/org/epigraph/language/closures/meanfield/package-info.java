/**
 * The closures that take neighbours to be independent: well mixed, by degree, and by node in continuous or discrete
 * time.
 */
package org.epigraph.language.closures.meanfield;
