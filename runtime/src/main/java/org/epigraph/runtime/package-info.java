/** What a program uses to set up a generated model and to read its results. */
package org.epigraph.runtime;
