/** Checks the statements that set a model up: its initial state, stages, groups and events. */
package org.epigraph.language.validation.statements;
