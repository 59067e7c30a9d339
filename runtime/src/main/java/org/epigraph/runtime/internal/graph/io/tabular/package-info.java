/** Networks in tables: lists of links, contact logs and matrices. */
package org.epigraph.runtime.internal.graph.io.tabular;
