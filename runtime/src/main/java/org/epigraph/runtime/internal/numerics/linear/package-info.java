/** Linear algebra on operators that are known by their products: Krylov solvers, eigenvalues and vector kernels. */
package org.epigraph.runtime.internal.numerics.linear;
