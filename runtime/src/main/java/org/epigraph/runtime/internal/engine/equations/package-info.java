/** Generated equations as the analyses see them: the layout of the state, the Jacobian and solves with it. */
package org.epigraph.runtime.internal.engine.equations;
