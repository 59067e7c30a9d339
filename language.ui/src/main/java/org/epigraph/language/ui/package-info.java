/** The Eclipse plug-in, which connects the editing features and the live view to the Generic Editor. */
package org.epigraph.language.ui;
