/** The ways to name a network or a table in a model, with their options, and what makes each network. */
package org.epigraph.runtime.internal.graph.forms;
