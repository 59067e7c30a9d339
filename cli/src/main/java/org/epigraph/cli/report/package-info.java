/** The HTML and the figures of the report, which the live view and notebooks show too. */
package org.epigraph.cli.report;
