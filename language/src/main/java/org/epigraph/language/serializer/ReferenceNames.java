package org.epigraph.language.serializer;

import com.google.inject.Inject;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.serializer.diagnostic.ISerializationDiagnostic.Acceptor;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.epigraph.language.ast.Named;
import org.epigraph.language.scoping.EpigraphScopeProvider;

/**
 * Writes a reference as the name of its target. A target out of scope is written too, so that the checker can report
 * it. A hidden target is refused, since the text would be valid but mean something else.
 */
public final class ReferenceNames implements ICrossReferenceSerializer {
    private final EpigraphScopeProvider scopes;
    private final IValueConverterService converters;

    @Inject
    ReferenceNames(EpigraphScopeProvider scopes, IValueConverterService converters) {
        this.scopes = scopes;
        this.converters = converters;
    }

    /** No choice in the grammar depends on the target. */
    @Override
    public boolean isValid(EObject owner, CrossReference reference, EObject target, INode node, Acceptor errors) {
        return true;
    }

    @Override
    public String serializeCrossRef(
            EObject owner, CrossReference reference, EObject target, INode node, Acceptor errors) {
        Named named = (Named) EcoreUtil.resolve(target, owner);
        if (named.eIsProxy()) {
            if (node == null) {
                throw new IllegalArgumentException("there is nothing at " + EcoreUtil.getURI(named));
            }
            return NodeModelUtils.getTokenText(node);
        }
        String name = converters.toString(named.getName(), "Word");
        if (scopes.getScope(owner, GrammarUtil.getReference(reference, owner.eClass()))
                .hides(named)) {
            throw new IllegalArgumentException("the `" + name + "` that is meant is hidden by another of that name");
        }
        return name;
    }
}
