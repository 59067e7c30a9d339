/** Compiles generated classes in memory, and caches them on disk. */
package org.epigraph.cli.compile;
