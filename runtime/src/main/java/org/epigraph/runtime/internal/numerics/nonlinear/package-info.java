/** Fixed points with certified bounds, roots, extrapolation and finite differences. Nothing here knows of epidemics. */
package org.epigraph.runtime.internal.numerics.nonlinear;
