/** A model at given values: its network, its first state, and its events. */
package org.epigraph.runtime.internal.model;
