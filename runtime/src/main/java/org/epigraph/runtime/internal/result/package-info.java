/** The results of the analyses, and their forms as text, JSON and CSV. */
package org.epigraph.runtime.internal.result;
