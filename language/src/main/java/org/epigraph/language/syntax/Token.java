package org.epigraph.language.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.antlr.runtime.CommonToken;
import org.epigraph.language.parser.antlr.internal.InternalEpigraphLexer;

/** One token of the grammar's own lexer. Blanks are left out. */
public record Token(Kind kind, String text, int start, boolean startsLine) {
    /** The words that no name may be. */
    public static final Set<String> RESERVED =
            Set.of("parameter", "scheme", "network", "model", "closure", "compartments", "simulate", "at", "by");

    /** What sort of token it is. */
    public enum Kind {
        NAME,
        /** A word of the language. All but the reserved ones can be names too. */
        KEYWORD,
        NUMBER,
        TEXT,
        SIGN,
        COMMENT,
        STRAY
    }

    public static List<Token> all(String text) {
        return all(new LexedText(text));
    }

    private static List<Token> all(LexedText lexed) {
        String text = lexed.text;
        List<Token> tokens = new ArrayList<>();
        boolean startsLine = true;
        for (CommonToken next : lexed.tokens) {
            String piece = text.substring(next.getStartIndex(), Math.min(text.length(), next.getStopIndex() + 1));
            if (next.getType() == InternalEpigraphLexer.RULE_WS) {
                startsLine |= piece.contains("\n") || piece.contains("\r");
            } else if (!piece.isEmpty()) {
                Kind kind = kindOf(next.getType(), piece);
                tokens.add(new Token(kind, piece, next.getStartIndex(), startsLine));
                startsLine &= kind == Kind.COMMENT;
            }
        }
        return tokens;
    }

    /** The tokens without the comments. */
    public static List<Token> code(String text) {
        return code(new LexedText(text));
    }

    static List<Token> code(LexedText lexed) {
        return all(lexed).stream().filter(token -> token.kind != Kind.COMMENT).toList();
    }

    /** Whether this, as it stands, can be a name. */
    public static boolean isName(String text) {
        List<Token> tokens = all(text);
        return tokens.size() == 1
                && tokens.get(0).canBeName()
                && tokens.get(0).text().equals(text);
    }

    /** An attribute as it is written after {@code node.} */
    public static String attribute(String name) {
        return isName(name) ? name : '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    }

    private static Kind kindOf(int type, String text) {
        return switch (type) {
            case InternalEpigraphLexer.RULE_IDENTIFIER -> fitsInName(text) ? Kind.NAME : Kind.STRAY;
            case InternalEpigraphLexer.RULE_NUMBER -> Kind.NUMBER;
            case InternalEpigraphLexer.RULE_TEXT -> Kind.TEXT;
            case InternalEpigraphLexer.RULE_LINE_COMMENT, InternalEpigraphLexer.RULE_BLOCK_COMMENT -> Kind.COMMENT;
            case InternalEpigraphLexer.RULE_STRAY, org.antlr.runtime.Token.INVALID_TOKEN_TYPE -> Kind.STRAY;
            default -> Character.isLetter(text.charAt(0)) ? Kind.KEYWORD : Kind.SIGN;
        };
    }

    private static boolean fitsInName(String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            if (!fitsInName(text.codePointAt(i))) {
                return false;
            }
        }
        return true;
    }

    static boolean fitsInName(int character) {
        return (Character.isUnicodeIdentifierPart(character) && !Character.isIdentifierIgnorable(character))
                || Character.getType(character) == Character.OTHER_NUMBER;
    }

    public int end() {
        return start + text.length();
    }

    public boolean is(String word) {
        return kind != Kind.TEXT && text.equals(word);
    }

    public boolean is(String... texts) {
        return kind != Kind.TEXT && Arrays.asList(texts).contains(text);
    }

    public boolean isArrow() {
        return is("->", "\u2192");
    }

    public boolean isOperator() {
        return kind == Kind.SIGN && (is("+", "-", "\u2212", "*", "/", "^", "!", "&&", "||") || isComparison());
    }

    public boolean isComparison() {
        return is("<", "<=", ">", ">=", "==", "!=", "\u2264", "\u2265", "\u2260");
    }

    public boolean canBeName() {
        return kind == Kind.NAME || (kind == Kind.KEYWORD && !RESERVED.contains(text));
    }
}
