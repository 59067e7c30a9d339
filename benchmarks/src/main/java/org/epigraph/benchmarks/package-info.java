/** The JMH benchmarks of the numerical kernels and of editing. */
package org.epigraph.benchmarks;
