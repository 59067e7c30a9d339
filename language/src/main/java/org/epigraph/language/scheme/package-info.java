/** A checked scheme and its parameters, with rates as formulas and stages written out. */
package org.epigraph.language.scheme;
