/**
 * Writes a checked model as a Java class or a LaTeX document. A class is first planned as plain data, which Xtend
 * templates then print.
 */
package org.epigraph.language.generator;
