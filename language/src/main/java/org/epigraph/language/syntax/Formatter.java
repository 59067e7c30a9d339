package org.epigraph.language.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.ast.Call;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Negation;
import org.epigraph.language.ast.Not;
import org.epigraph.language.ast.NumberLiteral;
import org.epigraph.language.ast.OwnShare;
import org.epigraph.language.ast.SchemeDecl;

/**
 * Lays out a model file: one declaration or statement to a line, four spaces in, even spacing. It changes only blanks,
 * and keeps comments, single blank lines, and the author's line breaks inside a statement.
 */
public final class Formatter {
    private static final String INDENT = "    ";

    private final String text;
    private final String newline;
    private final Set<Integer> lineStarts = new HashSet<>();
    private final Set<Integer> blockEdges = new HashSet<>();
    private final Set<Integer> callees = new HashSet<>();
    private final Set<Integer> signs = new HashSet<>();
    private final StringBuilder out = new StringBuilder();
    private int depth;

    private Formatter(String text, Map<EObject, Integer> starts) {
        this.text = text;
        this.newline = text.contains("\r\n") ? "\r\n" : "\n";
        starts.forEach((node, start) -> {
            if (Trees.startsLine(node)) {
                lineStarts.add(start);
            }
            if (node instanceof SchemeDecl || node instanceof ModelDecl || node instanceof ClosureDecl) {
                blockEdges.add(start);
            } else if (node instanceof Call || node instanceof OwnShare) {
                callees.add(start);
            } else if (node instanceof Negation || node instanceof Not || node instanceof NumberLiteral) {
                signs.add(start);
            }
        });
    }

    /** Empty if the file has syntax errors, since its structure is then a guess. */
    public static Optional<String> format(ParsedFile file) {
        if (!file.diagnostics().isEmpty()) {
            return Optional.empty();
        }
        Map<EObject, Integer> starts = new HashMap<>();
        file.tree()
                .eAllContents()
                .forEachRemaining(
                        node -> starts.put(node, file.spanWithinBrackets(node).start()));
        return Optional.of(format(file.source().text(), starts));
    }

    /** {@code starts} tells where in the text each node begins, within any brackets around it. */
    public static String format(String text, Map<EObject, Integer> starts) {
        return new Formatter(text, starts).run();
    }

    /** The number of line breaks in a gap. */
    public static int breaks(String gap) {
        return gap.split("\r\n|\r|\n", -1).length - 1;
    }

    private String run() {
        List<Token> tokens = Token.all(text);
        Token code = null;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            depth -= token.is("}") ? 1 : 0;
            if (i > 0) {
                separate(tokens, i, code);
            }
            out.append(token.text().startsWith("//") ? token.text().stripTrailing() : token.text());
            depth += token.is("{") ? 1 : 0;
            if (code != null && blockEdges.contains(code.start())) {
                callees.add(token.start());
            }
            code = token.kind() == Token.Kind.COMMENT ? code : token;
        }
        return out.isEmpty() ? "" : out.append(newline).toString();
    }

    /** {@code code} is the last token so far that is not a comment, if any. */
    private void separate(List<Token> tokens, int index, Token code) {
        Token before = tokens.get(index - 1);
        Token token = tokens.get(index);
        String gap = text.substring(before.end(), token.start());
        int breaks = breaks(gap);
        if (token.kind() == Token.Kind.COMMENT && breaks == 0) {
            out.append(gap.matches(" +") ? gap : " ");
            return;
        }
        Token next = tokens.stream()
                .skip(index)
                .filter(later -> later.kind() != Token.Kind.COMMENT)
                .findFirst()
                .orElse(null);
        boolean opens = code != null && code.is("{");
        boolean fresh = next == null || lineStarts.contains(next.start()) || next.is("}") || opens;
        if (fresh) {
            boolean apart = depth == 0
                    && code != null
                    && !token.is("}")
                    && (before.equals(code) || !before.startsLine())
                    && (code.is("}") || (next != null && blockEdges.contains(next.start())));
            boolean blank = apart || (breaks > 1 && !before.is("{") && !token.is("}"));
            out.append(newline.repeat(blank ? 2 : 1)).append(INDENT.repeat(depth));
        } else if (breaks > 0 && (!token.is("{") || before.kind() == Token.Kind.COMMENT)) {
            out.append(newline).append(INDENT.repeat(depth + (token.is(")") ? 0 : 1)));
        } else if (before.kind() == Token.Kind.COMMENT || !isTight(before, token)) {
            out.append(' ');
        }
    }

    private boolean isTight(Token before, Token token) {
        return before.is("(", "[", ".")
                || token.is(".", ")", "]", ",", ":")
                || (before.isOperator() && signs.contains(before.start()))
                || (token.is("(", "[") && callees.contains(before.start()));
    }
}
