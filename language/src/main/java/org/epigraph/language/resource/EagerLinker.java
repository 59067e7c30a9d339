package org.epigraph.language.resource;

import com.google.inject.Inject;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.linking.lazy.LazyLinker;
import org.epigraph.language.scoping.EpigraphScopeProvider;
import org.epigraph.language.syntax.Link;

/**
 * Links each name as its file is loaded, so that references follow a declaration that is then renamed. Only a name that
 * means nothing yet is left as a proxy. A scope depends only on links that come earlier in the text.
 */
final class EagerLinker extends LazyLinker {
    private final EpigraphScopeProvider scopes;

    @Inject
    EagerLinker(EpigraphScopeProvider scopes) {
        this.scopes = scopes;
    }

    @Override
    protected void doLinkModel(EObject file, IDiagnosticConsumer consumer) {
        ((EpigraphResource) file.eResource())
                .parsed()
                .orElseThrow()
                .references()
                .forEach((owner, links) -> {
                    // Linking must send no notification, which would clear the cached tables of names.
                    owner.eSetDeliver(false);
                    links.forEach(link -> owner.eUnset(link.reference()));
                    links.forEach(this::link);
                    owner.eSetDeliver(true);
                });
    }

    @SuppressWarnings("unchecked")
    private void link(Link link) {
        EObject owner = link.owner();
        EObject found =
                scopes.getScope(owner, link.reference()).find(link.text()).orElse(null);
        if (found == null) {
            createAndSetProxy(owner, link.node(), link.reference());
        } else if (link.reference().isMany()) {
            // Unlike add, this keeps a repetition, as in [B B].
            ((InternalEList<EObject>) owner.eGet(link.reference())).addUnique(found);
        } else {
            owner.eSet(link.reference(), found);
        }
    }
}
