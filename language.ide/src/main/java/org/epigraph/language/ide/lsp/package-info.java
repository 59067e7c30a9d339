/** The language server, which offers the editing features over the Language Server Protocol. */
package org.epigraph.language.ide.lsp;
