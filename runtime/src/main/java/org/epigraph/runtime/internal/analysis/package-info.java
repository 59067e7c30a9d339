/** One class for each analysis of the language: its arguments, the capabilities that it needs, and how it runs. */
package org.epigraph.runtime.internal.analysis;
