/** Answers the calls of the Python package. */
package org.epigraph.cli.python;
