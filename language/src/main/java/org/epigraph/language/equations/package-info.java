/** The symbolic equations that a closure derives, and that the generator and the printers read. */
package org.epigraph.language.equations;
