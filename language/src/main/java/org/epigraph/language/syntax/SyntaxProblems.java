package org.epigraph.language.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.support.Spelling;

/** Syntax errors in plain words, each with the form of the statement that was meant. */
final class SyntaxProblems {
    private static final String TRANSITION = "a transition reads `S -> I at beta by I`, or `I -> R at gamma`";
    private static final Map<String, String> FORMS = Map.ofEntries(
            Map.entry("import", "import \"other.epi\""),
            Map.entry("parameter", "parameter days = 4"),
            Map.entry("scheme", "scheme Name(beta, gamma) { ... }"),
            Map.entry("network", "network school = file(\"school.csv\")"),
            Map.entry("model", "model Name = SIR(beta = 0.1, gamma = 0.25) on school { ... }"),
            Map.entry("compartments", "compartments S, I, R"),
            Map.entry("infected", "infected E, I"),
            Map.entry("layers", "layers casual, close"));

    private SyntaxProblems() {}

    static Problem stray(Token token) {
        String text = token.text();
        if (text.startsWith("/*")) {
            return syntax("this comment is never closed", "end it with */");
        }
        if (text.startsWith("\"") || text.startsWith("\u201C")) {
            return syntax("this text is never closed", "end it with a quote on the same line");
        }
        if (Character.isDigit(text.charAt(0))) {
            return syntax(
                    "`" + text.strip() + "` is not a number", "numbers look like 2, .5 or 1e-3; a product needs its *");
        }
        int character =
                text.codePoints().filter(c -> !Token.fitsInName(c)).findFirst().orElse(text.codePointAt(0));
        String hint =
                switch (character) {
                    case '#' -> "a comment starts with //";
                    case ';' -> "statements need nothing between them";
                    case '%' -> "write a share as a number, such as 0.05; a comment starts with //";
                    case '\'', '\u2018', '\u2019', '\u201D', '\u201E', '`' -> "put text between straight double quotes";
                    case '\u2013', '\u2014', '\u2010', '\u2011' -> "type a plain - for a minus, and -> for an arrow";
                    case '\u00D7', '\u00B7', '\u2217', '\u22C5' -> "write a product with *";
                    case '\u00B2', '\u00B3' -> "write a power with ^";
                    case '&', '|' -> "write && for and, and || for or";
                    case '\u21D2', '\u27F6' -> "write an arrow as ->";
                    default -> "remove it; names have only letters, digits and _";
                };
        String shown = Character.isISOControl(character) ? "" : "`" + Character.toString(character) + "` ";
        return syntax(
                "the character " + shown + String.format(Locale.ROOT, "(U+%04X)", character) + " has no meaning here",
                hint);
    }

    static Problem tooComplex(int depth, int operators) {
        return new Problem(
                Code.LIMIT,
                "this has more than " + depth + " levels of brackets or " + operators + " operators",
                "give parts of it names with `parameter`");
    }

    static Problem unclosed(Token keyword) {
        return syntax("this " + keyword.text() + " is never closed", "add a } after its last statement");
    }

    static Problem endsEarly(Outline outline, int index, String expected) {
        Token last = outline.at(index - 1);
        String missing = !expected.isEmpty()
                ? "`" + expected + "`"
                : last.isOperator() || last.is("=", "at", "until", "every", "where", "between", "and", "sample", "seed")
                        ? "a value"
                        : outline.needsMore(index - 1) ? "a name" : "something";
        return syntax(missing + " is missing after `" + last.text() + "`", form(outline, index - 1));
    }

    static Problem unexpected(Outline outline, int index, String expected) {
        Token token = outline.at(index);
        Token before = outline.at(index - 1);
        String found = "`" + token.text() + "`";
        if (Token.RESERVED.contains(token.text()) && outline.needsMore(index - 1) && !token.is("by")) {
            return syntax(
                    found + " is a word of the language, and cannot be a name",
                    before.is(".")
                            ? "put an attribute of that name in quotes, as in node.\"" + token.text() + "\""
                            : "choose another name");
        }
        Optional<Problem> slip = Slips.at(outline, index, expected);
        if (slip.isPresent()) {
            return slip.get();
        }
        if (token.isComparison()
                || (token.is("=") && outline.at(index + 1).is(">"))
                || (token.is("-") && outline.at(index + 1).is(">", "->"))) {
            boolean arrow = outline.at(outline.declarationOf(index)).is("scheme")
                    && (outline.at(index - 1).startsLine()
                            || outline.at(index - 2).startsLine()
                            || outline.at(index - 2).is("{"));
            return syntax(
                    found + " is not expected here",
                    arrow
                            ? "write an arrow as ->"
                            : "compare two values at a time, as in 5 <= x && x < 12; a value is given with a single =");
        }
        if (token.is("=") && (outline.at(index - 2).is(".") || inCondition(outline, index))) {
            return syntax(found + " is not expected here", "compare with ==").fixedBy("==");
        }
        if (token.is("and", "or") && (inCondition(outline, index) || !hasRanges(outline, index))) {
            return syntax(found + " is not a word of the language", "write && for and, and || for or")
                    .fixedBy(token.is("or") ? "||" : "&&");
        }
        if (token.is(",")
                && before.kind() == Token.Kind.NUMBER
                && outline.at(index + 1).kind() == Token.Kind.NUMBER) {
            return syntax(found + " is not expected here", "write decimals with a point, as in 0.5");
        }
        boolean leads = token.startsLine() || before.is("{");
        List<String> words = outline.openings(index);
        if (outline.inScenario(index)
                && outline.startsStatement(index)
                && StatementForm.of(List.of(token.text())).isPresent()) {
            return syntax(
                    found + " cannot stand in a scenario",
                    "move it to the model; a scenario holds only " + String.join(", ", words));
        }
        Optional<String> meant = token.kind() != Token.Kind.NAME
                ? Optional.empty()
                : Spelling.nearest(token.text(), expected.isEmpty() ? words : List.of(expected));
        if (meant.isPresent()) {
            return syntax(found + " is not a word of the language", "did you mean `" + meant.get() + "`?")
                    .fixedBy(meant.get());
        }
        if (!expected.isEmpty()) {
            return syntax("expected `" + expected + "`, but found " + found, form(outline, index));
        }
        return syntax(
                found + " is not expected here",
                leads && !outline.needsMore(index - 1)
                        ? "what stands here begins with " + String.join(", ", words)
                                + (words.equals(Outline.SCHEME_STATEMENTS) ? "; " + TRANSITION : "")
                        : form(outline, index));
    }

    private static boolean inCondition(Outline outline, int index) {
        return IntStream.range(outline.statementOf(index), index)
                .anyMatch(i -> outline.at(i).is("where") && outline.isUnfinished(i));
    }

    /** Whether the statement can have {@code between A and B}. */
    private static boolean hasRanges(Outline outline, int index) {
        return Analyses.named(outline.at(outline.statementOf(index)).text()).stream()
                .flatMap(analysis -> analysis.arguments().stream())
                .anyMatch(argument ->
                        argument.type() == Analysis.Type.OBSERVATIONS || argument.type() == Analysis.Type.GOAL);
    }

    private static String form(Outline outline, int index) {
        Token declaration = outline.at(outline.declarationOf(index));
        if (declaration.is("closure")) {
            return "the form is `closure name(phi) extends pairwise { [A B C] = ... }`";
        }
        Token first = outline.inBlock(index) ? outline.at(outline.statementOf(index)) : declaration;
        List<String> words = Stream.concat(
                        Stream.of(first),
                        IntStream.rangeClosed(outline.statementOf(index), index).mapToObj(outline::at))
                .map(Token::text)
                .toList();
        return Optional.ofNullable(FORMS.get(first.text()))
                .or(() -> declaration.is("model")
                        ? StatementForm.of(words).map(StatementForm::example)
                        : Optional.empty())
                .map(form -> "the form is `" + form + "`")
                .orElse(declaration.is("scheme") ? TRANSITION : "remove it, or put it in a statement of its own");
    }

    private static Problem syntax(String message, String hint) {
        return new Problem(Code.SYNTAX, message, hint);
    }
}
