/** What a generated class states, as plain data. */
package org.epigraph.runtime.internal.declaration;
