/** The interfaces through which analyses use an engine, one for each capability, and what the engines share. */
package org.epigraph.runtime.internal.engine;
