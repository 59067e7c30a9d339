/** Writes a syntax tree that was changed in memory back as text, with its comments. */
package org.epigraph.language.serializer;
