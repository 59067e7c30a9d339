/** Reads a network file, by handing it to the reader of its format. */
package org.epigraph.runtime.internal.graph.io;
