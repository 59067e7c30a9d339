/** The codes and the wording of errors, warnings and notes. */
package org.epigraph.language.diagnostics;
