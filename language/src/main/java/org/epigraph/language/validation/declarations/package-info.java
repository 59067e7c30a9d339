/** Checks the declarations that models use: schemes, networks and closures. */
package org.epigraph.language.validation.declarations;
