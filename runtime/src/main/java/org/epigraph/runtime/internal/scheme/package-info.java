/** Compartments and transitions with their rates at each node and moment, and what follows from their structure. */
package org.epigraph.runtime.internal.scheme;
