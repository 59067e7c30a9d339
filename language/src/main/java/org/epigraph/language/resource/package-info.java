/** Loads a model file and its imports as linked EMF resources. */
package org.epigraph.language.resource;
