/** The statistically exact ways to move a run on in time: a general one for each kind of time, and faster ones. */
package org.epigraph.runtime.internal.engine.stochastic.algorithms;
