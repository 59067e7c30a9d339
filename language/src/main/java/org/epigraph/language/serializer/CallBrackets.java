package org.epigraph.language.serializer;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.serializer.analysis.ISyntacticSequencerPDAProvider.ISynNavigable;
import org.epigraph.language.ast.Use;
import org.epigraph.language.services.EpigraphGrammarAccess.UseElements;
import org.epigraph.language.syntax.Trees;

/** Writes the empty brackets of {@code karateClub()}, which the grammar takes for optional. */
public final class CallBrackets extends EpigraphSyntacticSequencer {
    @Override
    protected void emit_Use___LeftParenthesisKeyword_1_0_RightParenthesisKeyword_1_2__q(
            EObject use, ISynNavigable transition, List<INode> nodes) {
        if (Trees.isCalled((Use) use)) {
            UseElements rule = grammarAccess.getUseAccess();
            acceptUnassignedKeyword(rule.getLeftParenthesisKeyword_1_0(), "(", null);
            acceptUnassignedKeyword(rule.getRightParenthesisKeyword_1_2(), ")", null);
        }
    }
}
