package org.epigraph.language.serializer;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.Trees;

/** Joins a model's tokens with the comments that they had, and has the formatter lay them out. */
final class TokenLayout {
    private final StringBuilder text = new StringBuilder();
    private boolean inComment;

    private TokenLayout() {}

    static String of(EObject root, Map<TokenKey, String> tokens) {
        Comments comments = new Comments(root, tokens.keySet());
        Map<EObject, TokenKey> ends = new HashMap<>();
        tokens.keySet().forEach(key -> ends.put(statement(key), key));
        Map<EObject, Integer> starts = new HashMap<>();
        TokenLayout draft = new TokenLayout();
        draft.add(comments.head(root));
        tokens.forEach((key, token) -> {
            String gap = comments.before(key);
            draft.add(gap.isEmpty() ? " " : gap);
            if (!token.equals("(")) {
                starts.putIfAbsent(key.owner(), draft.text.length() + (token.startsWith("(") ? 1 : 0));
            }
            draft.add(token);
            draft.addComment(comments.after(key));
            if (key.equals(ends.get(statement(key)))) {
                draft.addComment(comments.tail(statement(key)));
            }
        });
        if (root instanceof SourceFile) {
            draft.add(comments.tail(root));
        }
        String laidOut = Formatter.format(draft.text.toString(), starts);
        return root instanceof SourceFile ? laidOut : laidOut.strip();
    }

    /** The statement that holds a token; null for a term outside any statement. */
    private static EObject statement(TokenKey key) {
        EObject node = key.owner();
        while (node != null && !Trees.startsLine(node)) {
            node = node.eContainer();
        }
        return node;
    }

    private void add(String more) {
        if (inComment && !more.startsWith("\n") && !more.startsWith("\r")) {
            text.append('\n');
        }
        inComment = false;
        text.append(more);
    }

    /** Adds a comment. After one that runs to the end of its line, the next token starts a new line. */
    private void addComment(String comment) {
        if (!comment.isBlank()) {
            add(comment);
            inComment = true;
        }
    }
}
