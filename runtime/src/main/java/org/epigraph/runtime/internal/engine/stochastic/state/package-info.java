/** Who is where in one run, and how its first state is drawn. */
package org.epigraph.runtime.internal.engine.stochastic.state;
