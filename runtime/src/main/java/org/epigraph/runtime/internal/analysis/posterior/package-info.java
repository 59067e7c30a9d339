/** Draws of the parameters from their priors and the likelihood of a fit, and the forecasts that those draws give. */
package org.epigraph.runtime.internal.analysis.posterior;
