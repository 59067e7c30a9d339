package org.epigraph.language.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseResult;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;

/**
 * Parses a file, blanking each broken statement or declaration and trying again. Offsets stay true, each mistake is
 * reported once, and everything else in the file can still be checked.
 */
final class Parsing {
    private static final int MAX_MISTAKES = 25;
    private static final int MAX_DEPTH = 100;
    private static final int MAX_OPERATORS = 500;

    private final RecoveringParser parser;
    private final SourceText source;
    private final StringBuilder text;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final List<Span> damaged = new ArrayList<>();
    private final Set<String> lostNames = new HashSet<>();
    private final Set<Integer> reportedLines = new HashSet<>();
    private Outline outline;

    Parsing(RecoveringParser parser, SourceText source) {
        this.parser = parser;
        this.source = source;
        this.text = new StringBuilder(source.text());
    }

    ParsedFile run() {
        for (int round = 0; round < MAX_MISTAKES; round++) {
            LexedText lexed = new LexedText(text.toString());
            outline = new Outline(Token.code(lexed));
            try {
                if (!dropBadTokens()) {
                    return parsed(lexed);
                }
            } catch (RecoveringParser.Mismatch mismatch) {
                recover(outline.indexFrom(mismatch.offset), mismatch.expected);
            }
        }
        return parsed(new LexedText(""));
    }

    private ParsedFile parsed(LexedText recovered) {
        References references = new References();
        IParseResult tree = parser.attempt(recovered, references);
        IParseResult result = new ParseResult(tree.getRootASTElement(), tree.getRootNode(), !diagnostics.isEmpty());
        return new ParsedFile(source, result, references.byOwner(source), diagnostics, damaged, lostNames);
    }

    /**
     * Drops the first statement with a stray token or too complex an expression, and returns whether there was one. The
     * limits keep the parser and later passes from overflowing the stack.
     */
    private boolean dropBadTokens() {
        int depth = 0;
        int operators = 0;
        for (int i = 0; i < outline.size(); i++) {
            Token token = outline.at(i);
            if (outline.startsDeclaration(i)
                    || (depth == 0 && outline.startsStatement(i) && !outline.needsMore(i - 1))) {
                depth = 0;
                operators = 0;
            }
            depth = Math.max(0, depth + (token.is("(") ? 1 : token.is(")") ? -1 : 0));
            operators += token.isOperator() ? 1 : 0;
            if (token.kind() == Token.Kind.STRAY || depth > MAX_DEPTH || operators > MAX_OPERATORS) {
                report(
                        i,
                        token.kind() == Token.Kind.STRAY
                                ? SyntaxProblems.stray(token)
                                : SyntaxProblems.tooComplex(MAX_DEPTH, MAX_OPERATORS));
                dropAround(i);
                return true;
            }
        }
        return false;
    }

    private void recover(int stopped, String wanted) {
        int index = stopped;
        String expected = wanted;
        // A statement that lacks its last word takes the first word of the next, and the parser stops one token late.
        if (index > 1
                && outline.at(index - 1).startsLine()
                && outline.startsStatement(index - 1)
                && outline.needsMore(index - 2)) {
            index--;
            expected = "";
        }
        // Any word could begin the call of an analysis, so the parser passes a stray one too.
        if (expected.equals("(")
                && outline.at(index - 1).kind() == Token.Kind.NAME
                && !Outline.MODEL_STATEMENTS.contains(outline.at(index - 1).text())) {
            report(index - 1, SyntaxProblems.unexpected(outline, index - 1, ""));
            dropFrom(index - 1);
            return;
        }
        if (expected.equals("{")
                && outline.inBlock(index)
                && outline.at(index - 2).is("scenario")
                && Outline.SCENARIO_STATEMENTS.contains(outline.at(index).text())) {
            report(index - 1, SyntaxProblems.endsEarly(outline, index, expected));
            markDamaged(index - 1);
            blank(outline.at(index - 1).end(), outline.at(index).start());
            text.setCharAt(outline.at(index - 1).end(), '{');
            return;
        }
        boolean atDeclaration = index == outline.size() || outline.startsDeclaration(index);
        boolean complete = expected.equals("}") || expected.equals(RecoveringParser.Mismatch.END);
        if (expected.equals("}")
                && outline.inScenario(index)
                && outline.lacksBrace(index - 1)
                && (atDeclaration
                        || (outline.at(index).kind() == Token.Kind.KEYWORD && outline.startsStatement(index)))) {
            int brace = IntStream.iterate(index, i -> i - 1)
                    .filter(i -> !outline.inScenario(i))
                    .findFirst()
                    .orElseThrow();
            report(brace, SyntaxProblems.unclosed(outline.at(outline.statementOf(brace))));
            closeBlock(index);
        } else if (atDeclaration && expected.equals("}")) {
            int declaration = outline.declarationOf(index - 1);
            report(
                    IntStream.range(declaration, index)
                            .filter(i -> outline.at(i).is("{"))
                            .findFirst()
                            .orElse(index - 1),
                    SyntaxProblems.unclosed(outline.at(declaration)));
            closeBlock(index);
        } else if (complete || index == 0) {
            report(index, SyntaxProblems.unexpected(outline, index, ""));
            dropFrom(index);
        } else if (atDeclaration
                || (outline.at(index).startsLine() && outline.startsStatement(index))
                || outline.at(index).is("}")) {
            report(index - 1, SyntaxProblems.endsEarly(outline, index, expected));
            dropAround(index - 1);
        } else {
            report(index, SyntaxProblems.unexpected(outline, index, expected));
            dropAround(index);
        }
    }

    private void closeBlock(int before) {
        markDamaged(before - 1);
        int place = outline.at(before - 1).end();
        if (place < text.length()
                && (before == outline.size() || place < outline.at(before).start())) {
            blank(
                    place,
                    before == outline.size()
                            ? text.length()
                            : outline.at(before).start());
            text.setCharAt(place, '}');
        } else if (place == text.length()) {
            text.append('}');
        } else {
            dropDeclaration(before - 1);
        }
    }

    private void dropFrom(int index) {
        if (outline.inBlock(index) || !outline.at(index).startsLine()) {
            markDamaged(index);
        }
        lostNames.add(outline.at(index + 1).text());
        dropTokens(index, outline.inBlock(index) ? outline.nextStatement(index) : outline.nextDeclaration(index));
    }

    private void dropAround(int index) {
        if (outline.inBlock(index) && outline.at(outline.declarationOf(index)).is("scheme", "model")) {
            markDamaged(index);
            dropTokens(outline.statementOf(index), outline.nextStatement(index));
        } else if (outline.at(index).startsLine()
                && !outline.inBlock(index)
                && !outline.startsDeclaration(index)
                && !outline.needsMore(index - 1)) {
            dropFrom(index);
        } else {
            dropDeclaration(index);
        }
    }

    private void dropDeclaration(int index) {
        int first = outline.declarationOf(index);
        lostNames.add(
                outline.at(first).is("import") ? "" : outline.at(first + 1).text());
        dropTokens(first, outline.nextDeclaration(index));
    }

    private void markDamaged(int index) {
        int end = outline.at(outline.nextDeclaration(index) - 1).end();
        damaged.add(span(outline.at(outline.declarationOf(index)).start(), end));
    }

    private void dropTokens(int from, int to) {
        blank(outline.at(from).start(), outline.at(to - 1).end());
    }

    private void blank(int from, int to) {
        for (int i = from; i < to; i++) {
            text.setCharAt(i, text.charAt(i) == '\n' ? '\n' : ' ');
        }
    }

    private void report(int index, Problem problem) {
        Token token = outline.at(index);
        Span span = span(
                token.start(),
                token.start() + token.text().lines().findFirst().orElse("").length());
        if (reportedLines.add(source.line(span.start()))) {
            diagnostics.add(problem.at(span));
        }
    }

    private Span span(int start, int end) {
        return source.span(
                Math.min(start, source.text().length()),
                Math.min(end, source.text().length()));
    }
}
