/** Checks the arguments of each analysis, and whether it makes sense for its model. */
package org.epigraph.language.validation.analyses;
