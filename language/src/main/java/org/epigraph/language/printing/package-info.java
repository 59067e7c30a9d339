/** Prints equations for people, as text, LaTeX or MathML. */
package org.epigraph.language.printing;
