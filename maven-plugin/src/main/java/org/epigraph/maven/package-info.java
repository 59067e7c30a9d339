/** The Maven goal that generates Java from the model files of a project. */
package org.epigraph.maven;
