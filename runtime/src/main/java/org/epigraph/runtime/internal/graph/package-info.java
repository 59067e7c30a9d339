/** Networks in memory: graphs with their layers, logs and attributes, and degree distributions. */
package org.epigraph.runtime.internal.graph;
