/** The way in from a generated class, whether a program calls it or it runs as a command. */
package org.epigraph.runtime.internal.host;
