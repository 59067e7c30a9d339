/** The {@code epigraph} command and its subcommands. */
package org.epigraph.cli;
