/** Symbolic formulas, with their simplification, evaluation and exact derivatives, forward and reverse. */
package org.epigraph.language.algebra;
