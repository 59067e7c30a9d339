/** What each name means at each place, including the built-in names and those of imported files. */
package org.epigraph.language.scoping;
