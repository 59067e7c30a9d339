/** The entry points for Xtext and EMF tools: the standalone setup, its Guice module and the generator. */
package org.epigraph.language;
