/** Integrators of differential equations and the iteration of maps, all behind one {@code Stepper}. */
package org.epigraph.runtime.internal.numerics.ode;
