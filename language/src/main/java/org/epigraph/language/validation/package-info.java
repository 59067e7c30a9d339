/**
 * Checks a file and gives its checked models, for the commands and for EMF tools. The single checks are in the packages
 * below this one.
 */
package org.epigraph.language.validation;
