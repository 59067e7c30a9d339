/** Turns the links and the attributes that a reader finds into a graph, and notes what it changed. */
package org.epigraph.runtime.internal.graph.io.building;
