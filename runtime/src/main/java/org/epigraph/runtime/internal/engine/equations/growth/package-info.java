/** How a vanishing infection grows at a given state: R0, the growth rate and invasion. */
package org.epigraph.runtime.internal.engine.equations.growth;
