/** The closures that approximate nothing: the master equation of the Markov process, and samples of it. */
package org.epigraph.language.closures.markov;
