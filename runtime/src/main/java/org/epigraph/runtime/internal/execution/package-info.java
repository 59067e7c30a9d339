/** Threads, progress and cancellation. No result depends on any of them. */
package org.epigraph.runtime.internal.execution;
