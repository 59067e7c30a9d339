/** Everything at or below {@code internal} may change in any release. */
package org.epigraph.runtime.internal;
