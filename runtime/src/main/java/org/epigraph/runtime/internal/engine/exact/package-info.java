/** The closure {@code exact}: the master equation over all configurations of a small graph. */
package org.epigraph.runtime.internal.engine.exact;
