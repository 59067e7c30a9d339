/** Sensitivities, the best values of parameters, the threshold in a plane, and the choice of nodes to immunise or links to cut. */
package org.epigraph.runtime.internal.analysis.decision;
