/** A network as generated equations see it: the closure's sites, their index sets, and sums over neighbours. */
package org.epigraph.runtime.internal.sites;
