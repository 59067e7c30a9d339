/** What all checks share: their options, the variant to check, and the diagnostics so far. */
package org.epigraph.language.validation.context;
