/** Small helpers that know nothing of models: faults, limits, number formats, output files and random numbers. */
package org.epigraph.runtime.internal.support;
