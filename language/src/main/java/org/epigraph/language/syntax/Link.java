package org.epigraph.language.syntax;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.nodemodel.INode;
import org.epigraph.language.ast.Named;
import org.epigraph.language.text.Span;

/**
 * One cross-reference as it is written.
 *
 * @param index its place in the list, if the reference has many values
 */
public record Link(EObject owner, EReference reference, int index, INode node, Span span) {
    public String text() {
        return span.text();
    }

    /** Empty if the linker found nothing of this name. */
    public Optional<Named> target() {
        Object value = owner.eGet(reference, false);
        Named target = (Named) (reference.isMany() ? ((InternalEList<?>) value).basicGet(index) : value);
        return target.eIsProxy() ? Optional.empty() : Optional.of(target);
    }

    public <T> Optional<T> target(Class<T> kind) {
        return target().filter(kind::isInstance).map(kind::cast);
    }
}
