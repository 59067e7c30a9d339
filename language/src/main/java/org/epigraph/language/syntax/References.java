package org.epigraph.language.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.epigraph.language.text.SourceText;

/** Notes the cross-references while the parser makes its nodes, which spares the linker and the checker a search. */
final class References extends NodeModelBuilder {
    private final List<INode> words = new ArrayList<>();

    /** Only the leaf is kept, since compressing replaces the nodes above it. Blanks and comments come before it. */
    @Override
    public ICompositeNode compressAndReturnParent(ICompositeNode finished) {
        if (finished.getGrammarElement() instanceof CrossReference) {
            words.add(finished.getLastChild());
        }
        return super.compressAndReturnParent(finished);
    }

    /** In the order of the text. */
    Map<EObject, List<Link>> byOwner(SourceText source) {
        Map<EObject, EReference> features = new HashMap<>();
        Map<EObject, List<Link>> links = new LinkedHashMap<>();
        for (INode word : words) {
            INode name = word.getParent();
            EObject owner = name.getParent().getSemanticElement();
            EReference reference = features.computeIfAbsent(
                    name.getGrammarElement(), rule -> GrammarUtil.getReference((CrossReference) rule, owner.eClass()));

            List<Link> own = links.computeIfAbsent(owner, any -> new ArrayList<>(1));
            Link last = own.isEmpty() ? null : own.get(own.size() - 1);
            int index = last != null && last.reference().equals(reference) ? last.index() + 1 : 0;
            own.add(new Link(
                    owner, reference, index, name, source.span(word.getTotalOffset(), word.getTotalEndOffset())));
        }
        return links;
    }
}
