/** Turns the terms of the syntax tree into formulas, with the dates and the tables that they name. */
package org.epigraph.language.validation.formulas;
