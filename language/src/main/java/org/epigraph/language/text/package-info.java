/** The text of a model file, and places in it. */
package org.epigraph.language.text;
