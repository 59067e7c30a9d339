/**
 * The interface that a closure implements, and the bookkeeping that closures share. The closures themselves are in the
 * packages below this one.
 */
package org.epigraph.language.closures;
