/** The checked model, as typed records with no syntax left in them. */
package org.epigraph.language.model;
