/** Sensitivities, and the choice of nodes to immunise or links to cut. */
package org.epigraph.runtime.internal.analysis.decision;
