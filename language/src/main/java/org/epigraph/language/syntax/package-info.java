/** Tokens, parsing with recovery from errors, and formatting. */
package org.epigraph.language.syntax;
