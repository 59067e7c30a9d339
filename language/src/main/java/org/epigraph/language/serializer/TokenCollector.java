package org.epigraph.language.serializer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.serializer.acceptor.TokenStreamSequenceAdapter;
import org.epigraph.language.ast.NumberLiteral;
import org.epigraph.language.ast.Operation;
import org.epigraph.language.syntax.Token;

/** Collects the tokens that Xtext's serializer gives, without its blanks and comments. */
final class TokenCollector extends TokenStreamSequenceAdapter {
    final Map<TokenKey, String> texts = new LinkedHashMap<>();

    private final Deque<EObject> owners = new ArrayDeque<>();
    private final TokenKey.Counter counter = new TokenKey.Counter();

    TokenCollector(EObject root) {
        super(null, null, null);
        owners.push(root);
    }

    @Override
    protected void writeSemantic(EObject grammarElement, String written) {
        // A name that has not changed comes with the comments before it.
        String text = Token.code(written).stream().map(Token::text).collect(Collectors.joining());
        EObject owner = owners.element();
        texts.put(counter.next(owner, grammarElement), text.startsWith("-") && isBase(owner) ? "(" + text + ")" : text);
    }

    /** The grammar knows no negative numbers, and -2 ^ 2 would be -(2 ^ 2). */
    private static boolean isBase(EObject term) {
        return term instanceof NumberLiteral
                && term.eContainer() instanceof Operation power
                && power.getOperator().equals("^")
                && term.equals(power.getLeft());
    }

    @Override
    protected void writeHidden(EObject grammarElement, String text) {}

    @Override
    public boolean enterAssignedAction(Action action, EObject child, ICompositeNode node) {
        owners.push(child);
        return true;
    }

    @Override
    public void leaveAssignedAction(Action action, EObject child) {
        owners.pop();
    }

    @Override
    public boolean enterAssignedParserRuleCall(RuleCall call, EObject child, ICompositeNode node) {
        owners.push(child);
        return true;
    }

    @Override
    public void leaveAssignedParserRuleCall(RuleCall call, EObject child) {
        owners.pop();
    }
}
