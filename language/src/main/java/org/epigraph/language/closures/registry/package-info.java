/** The list of all closures, built in or from other jars, and the way to apply one to a model. */
package org.epigraph.language.closures.registry;
