/** The formats of other network tools, and how a file is known to have one. */
package org.epigraph.runtime.internal.graph.io.formats;
