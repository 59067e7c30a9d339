/** The epidemic threshold of a set of equations, at constant rates or over a period. */
package org.epigraph.runtime.internal.engine.equations.threshold;
