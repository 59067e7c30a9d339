package org.epigraph.language.scoping;

import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.syntax.ParsedFile;

/** Marks a model whose statements come from outside a file, and are added to one of the file's own. */
public final class Addition extends AdapterImpl {
    private final ModelDecl model;

    public Addition(ModelDecl model) {
        this.model = model;
    }

    /** The model that the statements of this one are added to; null if it stands for itself. */
    public static ModelDecl targetOf(ModelDecl holder) {
        return ParsedFile.ofKind(holder.eAdapters(), Addition.class).stream()
                .map(addition -> addition.model)
                .findFirst()
                .orElse(null);
    }
}
