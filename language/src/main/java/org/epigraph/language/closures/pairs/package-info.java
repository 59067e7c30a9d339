/** The closures that follow pairs or whole neighbourhoods, including those that a user writes in the language. */
package org.epigraph.language.closures.pairs;
