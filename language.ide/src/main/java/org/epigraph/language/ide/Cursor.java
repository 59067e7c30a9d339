package org.epigraph.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.syntax.Outline;
import org.epigraph.language.syntax.StatementForm;
import org.epigraph.language.syntax.Token;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Analysis;

/** Where a cursor stands, told from the tokens, since the text around it is usually half typed. */
final class Cursor {
    final Outline outline;

    /** The token being typed, or the one that will follow. */
    final int index;

    /** The part that a completion replaces. */
    final int start;

    final int end;

    final boolean inComment;
    final boolean inText;
    final boolean startsLine;

    Cursor(String text, int offset) {
        List<Token> all = Token.all(text);
        Token typed = all.stream()
                .filter(token -> token.start() < offset && offset <= token.end())
                .findFirst()
                .orElse(null);
        boolean open = typed != null
                && (offset < typed.end()
                        || typed.kind() == Token.Kind.STRAY
                        || typed.text().startsWith("//"));
        this.inComment = open && typed.text().startsWith("/") && typed.text().length() > 1;
        this.inText = open && typed.text().startsWith("\"");
        boolean inWord = typed != null
                && (typed.kind() == Token.Kind.NAME
                        || typed.kind() == Token.Kind.KEYWORD
                        || typed.kind() == Token.Kind.NUMBER);
        int tokenStart = inWord || inText ? typed.start() : offset;
        this.start = inText ? tokenStart + 1 : tokenStart;
        this.end = inWord ? typed.end() : inText && typed.kind() == Token.Kind.TEXT ? typed.end() - 1 : offset;
        this.outline = new Outline(
                all.stream().filter(token -> token.kind() != Token.Kind.COMMENT).toList());
        this.index = outline.indexFrom(tokenStart);
        this.startsLine = index == 0
                || text.substring(Math.min(before(1).end(), tokenStart), tokenStart)
                        .contains("\n");
    }

    Token before(int steps) {
        return outline.at(index - steps);
    }

    boolean inBlock() {
        return outline.inBlock(index);
    }

    boolean inModel() {
        return inBlock() && outline.at(declaration()).is("model");
    }

    /** In the block of a fit or a scenario. */
    boolean inInnerBlock() {
        return IntStream.range(declaration(), index)
                        .map(i -> outline.at(i).is("{") ? 1 : outline.at(i).is("}") ? -1 : 0)
                        .sum()
                > 1;
    }

    /** In a {@code minimise} or {@code maximise}. */
    boolean inOptimum() {
        return inModel()
                && Analyses.named(lead().text()).stream()
                        .flatMap(analysis -> analysis.arguments().stream())
                        .anyMatch(argument -> argument.type() == Analysis.Type.GOAL);
    }

    int declaration() {
        return outline.declarationOf(index - 1);
    }

    /** The word that opens the statement before the cursor, or outside a block the declaration. */
    Token lead() {
        return outline.at(first());
    }

    /** The index of {@link #lead}. */
    int first() {
        return inBlock() ? outline.statementOf(index - 1) : declaration();
    }

    /** The form of the model's statement before the cursor. */
    Optional<StatementForm> form() {
        if (!inModel()) {
            return Optional.empty();
        }
        return StatementForm.of(
                Stream.concat(Stream.of(lead()), IntStream.range(first(), index).mapToObj(outline::at))
                        .map(Token::text)
                        .toList());
    }

    /** The bracket of the innermost call that is still open, or -1. */
    int openCall() {
        int depth = 0;
        for (int i = index - 1;
                i > declaration() && !outline.at(i).is("{", "}") && !(inBlock() && outline.startsStatement(i));
                i--) {
            depth += outline.at(i).is(")") ? 1 : outline.at(i).is("(") ? -1 : 0;
            if (depth < 0) {
                return outline.at(i - 1).canBeName() && !(inModel() && outline.isUnfinished(i - 1)) ? i : -1;
            }
        }
        return -1;
    }

    /** The square bracket of a share or a flow that is still open, or -1. */
    int openShare() {
        int last = IntStream.range(first(), index)
                .filter(i -> outline.at(i).is("[", "]"))
                .max()
                .orElse(-1);
        return outline.at(last).is("[") ? last : -1;
    }

    /** Where the last item of a list begins; the statement's own start if it has no comma outside brackets. */
    int lastItem() {
        int first = first();
        int depth = 0;
        for (int i = index - 1; i > first; i--) {
            depth += outline.at(i).is(")") ? 1 : outline.at(i).is("(") ? -1 : 0;
            if (depth == 0 && outline.at(i).is(",")) {
                return i + 1;
            }
        }
        return first;
    }

    /** The indices of the tokens of the declaration around the cursor. */
    IntStream declarationTokens() {
        return IntStream.range(declaration(), outline.nextDeclaration(declaration()));
    }

    /** The names listed after a word in this declaration, as in {@code compartments S, I}. */
    List<String> listedAfter(String word) {
        List<String> names = new ArrayList<>();
        declarationTokens()
                .filter(i -> outline.at(i).is(word) && outline.startsStatement(i))
                .forEach(first -> {
                    for (int i = first + 1;
                            outline.at(i).canBeName()
                                    && (i == first + 1 || outline.at(i - 1).is(","));
                            i += 2) {
                        names.add(outline.at(i).text());
                    }
                });
        return names;
    }

    /** The names that begin the arguments in the bracket at this index. */
    List<String> argumentNames(int bracket) {
        List<String> names = new ArrayList<>();
        int depth = 0;
        for (int i = bracket; i < outline.size() && !outline.at(i).is("{") && (i == bracket || depth > 0); i++) {
            if (depth == 1
                    && i != index
                    && outline.at(i - 1).is("(", ",")
                    && outline.at(i).canBeName()) {
                names.add(outline.at(i).text());
            }
            depth += outline.at(i).is("(") ? 1 : outline.at(i).is(")") ? -1 : 0;
        }
        return names;
    }
}
