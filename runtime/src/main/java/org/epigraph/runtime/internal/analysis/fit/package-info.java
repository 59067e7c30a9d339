/** Maximum-likelihood fits to a table, with profile-likelihood intervals and diagnostics. */
package org.epigraph.runtime.internal.analysis.fit;
