/** The editing features that all editors share, such as completion, navigation and renaming. */
package org.epigraph.language.ide;
