/** The closure {@code stochastic}: ensembles of runs, what is recorded of each, and their statistics. */
package org.epigraph.runtime.internal.engine.stochastic;
