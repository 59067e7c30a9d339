/** The course of a set of equations through time and events, with its derivatives in the parameters. */
package org.epigraph.runtime.internal.engine.equations.course;
