/** Finds the engine of a model's closure, and refuses an analysis that needs a capability which the model lacks. */
package org.epigraph.runtime.internal.solvers;
