/** Final sizes and thresholds from bond percolation, by generating functions. */
package org.epigraph.runtime.internal.engine.percolation;
