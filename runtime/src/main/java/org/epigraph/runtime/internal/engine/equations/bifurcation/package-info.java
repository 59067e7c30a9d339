/** The normal form at the threshold, and the continuation of the endemic branch. */
package org.epigraph.runtime.internal.engine.equations.bifurcation;
