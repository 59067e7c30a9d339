package org.epigraph.language.syntax;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Where declarations and statements begin, judged from the tokens alone, so that it works on a broken file too. */
public final class Outline {
    /** The words that begin a declaration. */
    public static final List<String> DECLARATIONS =
            List.of("import", "parameter", "scheme", "network", "closure", "model");

    public static final List<String> SCHEME_STATEMENTS = List.of("compartments", "infected", "layers");
    public static final List<String> MODEL_STATEMENTS =
            StatementForm.ALL.stream().map(StatementForm::keyword).distinct().toList();

    private static final Token EDGE = new Token(Token.Kind.SIGN, "", 0, true);

    private final List<Token> tokens;
    private final int[] declaration;
    private final int[] depth;

    public Outline(List<Token> tokens) {
        this.tokens = tokens;
        this.declaration = new int[tokens.size() + 1];
        this.depth = new int[tokens.size() + 1];
        for (int i = 0; i <= tokens.size(); i++) {
            depth[i] = i == 0
                    ? 0
                    : Math.max(
                            0,
                            (startsDeclaration(i - 1) ? 0 : depth[i - 1])
                                    + (at(i - 1).is("{") ? 1 : at(i - 1).is("}") ? -1 : 0));
            declaration[i] = i == 0 || startsDeclaration(i) ? i : declaration[i - 1];
        }
    }

    public int size() {
        return tokens.size();
    }

    /** An empty token stands before the first and after the last. */
    public Token at(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : EDGE;
    }

    /** The first token that starts at this offset or later. */
    public int indexFrom(int offset) {
        int found = Collections.binarySearch(
                tokens, new Token(Token.Kind.SIGN, "", offset, false), Comparator.comparingInt(Token::start));
        return found >= 0 ? found : -found - 1;
    }

    /** Whether a brace is open just before this token. */
    public boolean inBlock(int index) {
        return depth[index] > 0;
    }

    /** The first token of the declaration that holds this one. */
    public int declarationOf(int index) {
        return declaration[Math.max(0, index)];
    }

    public int nextDeclaration(int index) {
        int next = index + 1;
        while (next < size() && !startsDeclaration(next)) {
            next++;
        }
        return Math.min(next, size());
    }

    public boolean startsDeclaration(int index) {
        Token token = at(index);
        if (token.kind() != Token.Kind.KEYWORD) {
            return false;
        }
        if (token.is("import")) {
            return at(index + 1).kind() == Token.Kind.TEXT
                    || (token.startsLine() && depth[index] == 0 && !needsMore(index - 1));
        }
        boolean declares = token.is("parameter", "scheme", "network", "model")
                || (token.is("closure") && (depth[index] == 0 || extendsOnLine(index)));
        return declares
                && (token.startsLine() || !needsMore(index - 1))
                && !at(index + 1).is("=", ",", ")", ":", "~")
                && !at(index + 1).isArrow();
    }

    private boolean extendsOnLine(int index) {
        for (int i = index + 1; i < index + 60 && !at(i).startsLine(); i++) {
            if (at(i).is("extends")) {
                return true;
            }
        }
        return false;
    }

    /** Whether no statement can end with this token. */
    public boolean needsMore(int index) {
        Token token = at(index);
        return token.isOperator()
                || token.isArrow()
                || token.is("=", ",", ".", "(", ":", "[", "~", "until", "every", "via", "on")
                || (token.kind() == Token.Kind.KEYWORD && Token.RESERVED.contains(token.text()));
    }

    public boolean startsStatement(int index) {
        Token token = at(index);
        if (!inBlock(index) || token.is("}")) {
            return false;
        }
        boolean inScheme = at(declarationOf(index)).is("scheme");
        boolean leads = inScheme
                ? SCHEME_STATEMENTS.contains(token.text()) || at(index + 1).isArrow()
                : MODEL_STATEMENTS.contains(token.text()) || token.is("immunize");
        // The lines of a fit are parts of it, unless its closing brace is missing.
        if (depth[index] > 1) {
            return leads && token.startsLine() && !at(index + 1).is("~");
        }
        return at(index - 1).is("{") || (leads && (token.startsLine() || !needsMore(index - 1)));
    }

    /** The first token of the statement that holds this one, which must be in a block. */
    public int statementOf(int index) {
        int first = index;
        while (first > 0 && !startsStatement(first) && inBlock(first - 1)) {
            first--;
        }
        return first;
    }

    /** The token after the statement that holds this one. */
    public int nextStatement(int index) {
        int next = index + 1;
        while (next < size()
                && !startsStatement(next)
                && !(at(next).is("}") && depth[next] == 1)
                && !startsDeclaration(next)) {
            next++;
        }
        return Math.min(next, size());
    }
}
