/** Equilibria and final sizes, by monotone iteration where it is valid and else by following the course. */
package org.epigraph.runtime.internal.engine.equations.steadystate;
