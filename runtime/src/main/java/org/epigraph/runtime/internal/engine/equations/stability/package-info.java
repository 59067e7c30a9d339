/** The linear stability of an equilibrium. */
package org.epigraph.runtime.internal.engine.equations.stability;
