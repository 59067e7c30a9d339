package org.epigraph.language.syntax;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.epigraph.runtime.internal.analysis.Analyses;

/** Where declarations and statements begin, judged from the tokens alone, so that it works on a broken file too. */
public final class Outline {
    /** The words that begin a declaration. */
    public static final List<String> DECLARATIONS =
            List.of("import", "parameter", "scheme", "network", "closure", "model");

    public static final List<String> SCHEME_STATEMENTS = List.of("compartments", "infected", "layers");
    public static final List<String> MODEL_STATEMENTS = keywords(StatementForm.ALL);
    public static final List<String> SCENARIO_STATEMENTS = keywords(StatementForm.IN_SCENARIO);

    /** The words of the language with which a model's statement can end. */
    private static final List<String> LAST_WORDS =
            List.of("equilibrium", "finalSize", "discrete", "reinfection", "reproduction", "level", "people");

    private static final List<String> AFTER_VALUES = List.of(
            "=", ",", ")", "]", "set", "move", "of", "from", "to", "step", "every", "over", "for", "between", "and");

    private static final Token EDGE = new Token(Token.Kind.SIGN, "", 0, true);

    private final List<Token> tokens;
    private final int[] declaration;
    private final int[] depth;
    private final BitSet statements = new BitSet();
    private final BitSet inScenario = new BitSet();
    private final BitSet unfinished = new BitSet();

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
        findStatements();
    }

    private static List<String> keywords(List<StatementForm> forms) {
        return forms.stream().map(StatementForm::keyword).distinct().toList();
    }

    /** Most words of the language can be names too, so what a word is depends on those before it. */
    private void findStatements() {
        Token lead = EDGE;
        boolean awaitsAction = false;
        for (int i = 0; i <= size(); i++) {
            Token token = at(i);
            // Any inner block but a fit's counts, so that a misspelt `scenario` is one mistake.
            inScenario.set(i, depth[i] > 1 && (depth[i - 1] > 1 ? inScenario.get(i - 1) : !lead.is("fit")));
            if (opensStatement(i) && !(awaitsAction && token.is("set"))) {
                statements.set(i);
                lead = token;
                awaitsAction = token.is("at", "when");
            }
            boolean isWord = token.kind() == Token.Kind.KEYWORD && (statements.get(i) || !isUnfinished(i - 1));
            awaitsAction &= !(isWord && token.is("set", "move")) && !token.is("}");
            unfinished.set(i, needsMore(i) || (isWord && !LAST_WORDS.contains(token.text())));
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

    /** Whether a scenario's brace is open just before this token. */
    public boolean inScenario(int index) {
        return inScenario.get(index);
    }

    /** Whether the declaration that holds this token lacks a closing brace. */
    boolean lacksBrace(int index) {
        return inBlock(nextDeclaration(index));
    }

    /** The words that can begin what stands here. */
    List<String> openings(int index) {
        return !inBlock(index)
                ? DECLARATIONS
                : at(declarationOf(index)).is("scheme")
                        ? SCHEME_STATEMENTS
                        : inScenario(index) ? SCENARIO_STATEMENTS : MODEL_STATEMENTS;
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

    /** As {@link #needsMore}, and also after a word such as {@code over} where that is not a name. For a model's block. */
    public boolean isUnfinished(int index) {
        return index >= 0 && unfinished.get(index);
    }

    public boolean startsStatement(int index) {
        return statements.get(index);
    }

    private boolean opensStatement(int index) {
        Token token = at(index);
        if (!inBlock(index) || token.is("}")) {
            return false;
        }
        if (at(declarationOf(index)).is("scheme")) {
            boolean leads =
                    SCHEME_STATEMENTS.contains(token.text()) || at(index + 1).isArrow();
            return at(index - 1).is("{") || (leads && (token.startsLine() || !needsMore(index - 1)));
        }
        boolean leads = MODEL_STATEMENTS.contains(token.text())
                || (inScenario(index) && token.is("set"))
                || (token.kind() == Token.Kind.KEYWORD
                        && Analyses.named(token.text()).isPresent());
        // The lines of a fit are parts of it, unless its closing brace is missing.
        if (depth[index] > 1 && !inScenario(index)) {
            return leads && token.startsLine() && !at(index + 1).is("~") && !isName(index);
        }
        return at(index - 1).is("{", "}") || (leads && !isName(index));
    }

    /** Whether a word that could begin a statement goes on with the one before. On a new line, what follows it must show that. */
    private boolean isName(int index) {
        Token token = at(index);
        Token next = at(index + 1);
        boolean standsAlone = (next.startsLine() || next.is("}")) && !LAST_WORDS.contains(token.text());
        boolean goesOn = next.isOperator() || next.isArrow() || AFTER_VALUES.contains(next.text());
        return isUnfinished(index - 1) && (!token.startsLine() || (token.canBeName() && (standsAlone || goesOn)));
    }

    /** The first token of the innermost statement that holds this one, which must be in a block. */
    public int statementOf(int index) {
        int first = index;
        while (first > 0 && !startsBeside(first, index) && inBlock(first - 1)) {
            first--;
        }
        return first;
    }

    /** The token after the statement that holds this one. */
    public int nextStatement(int index) {
        int next = index + 1;
        while (next < size()
                && !startsBeside(next, index)
                && !(at(next).is("}") && depth[next] <= level(index))
                && !startsDeclaration(next)) {
            next++;
        }
        return Math.min(next, size());
    }

    /** The number of braces around the statement that holds this token. */
    private int level(int index) {
        return inScenario(index) ? depth[index] - (at(index).is("}") ? 1 : 0) : 1;
    }

    /** Seen from outside a scenario, its statements are parts of it, unless a closing brace is missing. */
    private boolean startsBeside(int start, int index) {
        return startsStatement(start) && (!inScenario(start) || depth[start] <= level(index) || lacksBrace(start));
    }
}
