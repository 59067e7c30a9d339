package org.epigraph.language.serializer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;

/**
 * Identifies a token by its role in the model, so that it can be found again after its text or its neighbours have
 * changed.
 *
 * @param role the feature that it gives a value, or else the keyword that it is
 * @param ordinal how often the owner has filled that role so far
 */
record TokenKey(EObject owner, String role, int ordinal) {
    /** Names the tokens of one text, in their order. */
    static final class Counter {
        private final Map<List<Object>, Integer> counts = new HashMap<>();

        TokenKey next(EObject owner, EObject grammarElement) {
            Assignment assignment = GrammarUtil.containingAssignment(grammarElement);
            String role = assignment == null ? ((Keyword) grammarElement).getValue() : assignment.getFeature() + "=";
            return new TokenKey(owner, role, counts.merge(List.of(owner, role), 1, Integer::sum));
        }
    }
}
