package org.epigraph.language.serializer;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.Trees;

/** Joins a model's tokens with the comments that they had, and has the formatter lay them out. */
final class Draft {
    private final StringBuilder text = new StringBuilder();
    private boolean inComment;

    private Draft() {}

    static String of(EObject root, Map<Piece, String> tokens) {
        Comments comments = new Comments(root, tokens.keySet());
        Map<EObject, Piece> ends = new HashMap<>();
        tokens.keySet().forEach(piece -> ends.put(statement(piece), piece));
        Map<EObject, Integer> starts = new HashMap<>();
        Draft draft = new Draft();
        draft.add(comments.head(root));
        tokens.forEach((piece, token) -> {
            String gap = comments.before(piece);
            draft.add(gap.isEmpty() ? " " : gap);
            if (!token.equals("(")) {
                starts.putIfAbsent(piece.owner(), draft.text.length() + (token.startsWith("(") ? 1 : 0));
            }
            draft.add(token);
            draft.addComment(comments.after(piece));
            if (piece.equals(ends.get(statement(piece)))) {
                draft.addComment(comments.tail(statement(piece)));
            }
        });
        if (root instanceof SourceFile) {
            draft.add(comments.tail(root));
        }
        String laidOut = Formatter.format(draft.text.toString(), starts);
        return root instanceof SourceFile ? laidOut : laidOut.strip();
    }

    /** Null for a term that is in none. */
    private static EObject statement(Piece piece) {
        EObject node = piece.owner();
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

    /** It ran to the end of its line, so what follows must start another. */
    private void addComment(String comment) {
        if (!comment.isBlank()) {
            add(comment);
            inComment = true;
        }
    }
}
