package org.epigraph.language.resource;

import org.eclipse.emf.ecore.resource.Resource;
import org.epigraph.language.diagnostics.Diagnostic;

/** A mistake in the syntax, as a resource lists it. */
record SyntaxError(Diagnostic diagnostic) implements Resource.Diagnostic {
    @Override
    public String getMessage() {
        return diagnostic.message();
    }

    @Override
    public String getLocation() {
        return diagnostic.span().source().path().toString();
    }

    @Override
    public int getLine() {
        return diagnostic.span().line();
    }

    @Override
    public int getColumn() {
        return diagnostic.span().column();
    }
}
