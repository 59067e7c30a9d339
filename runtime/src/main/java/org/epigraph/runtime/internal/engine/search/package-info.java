/** The search for a parameter's critical value, and the values around it, for any engine. */
package org.epigraph.runtime.internal.engine.search;
