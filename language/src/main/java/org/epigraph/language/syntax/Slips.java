package org.epigraph.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Problem;

/** Sentences that read well in a model and are not in the language, each with the one that was meant. */
final class Slips {
    private Slips() {}

    /** The slip at the token where the parser stopped, if it is a known one. */
    static Optional<Problem> at(Outline outline, int index, String expected) {
        if (!outline.inBlock(index) || !outline.at(outline.declarationOf(index)).is("model")) {
            return Optional.empty();
        }
        Token token = outline.at(index);
        int first = outline.statementOf(index);
        Token lead = outline.at(first);
        if (lead.is("initial")
                && expected.isEmpty()
                && (token.is("person", "persons", "where", "in")
                        || outline.at(index - 1).is("in"))) {
            return Optional.of(unexpected(
                    token, "the forms are `initial I = 20 people` and `initial I = 20 people in nodes(\"old\")`"));
        }
        if (lead.is("sweep") && token.is("and") && outline.at(index + 2).is("from")) {
            return Optional.of(
                    unexpected(token, "use a comma, as in `sweep a from 0 to 1 step 0.1, b from 0 to 1 step 0.1`"));
        }
        if (token.is("+") && outline.at(index - 2).is("[")) {
            return Optional.of(
                    unexpected(token, "give each compartment its own brackets, as in `" + sum(outline, index) + "`"));
        }
        if (token.is("set")
                && expected.isEmpty()
                && !outline.inScenario(index)
                && outline.at(index + 2).is("=")) {
            String setting = "set " + outline.at(index + 1).text() + " = ...";
            return Optional.of(new Problem(
                    Code.SYNTAX,
                    "`set` stands alone only in a scenario",
                    "give it a time, as in `at 10 " + setting + "`, or write `scenario Name { " + setting + " }`"));
        }
        if (token.is("for") && lead.is("set") && outline.inScenario(index)) {
            return Optional.of(new Problem(
                    Code.SYNTAX,
                    "a `set` without a time holds for the whole scenario, so it takes no `for`",
                    "give it a time, as in `at 0 set " + outline.at(first + 1).text() + " = ... for 30`"));
        }
        return Optional.empty();
    }

    /** The names around this plus and those after it, as a sum of shares. */
    private static String sum(Outline outline, int plus) {
        List<String> names = new ArrayList<>(List.of(outline.at(plus - 1).text()));
        for (int i = plus; outline.at(i).is("+") && outline.at(i + 1).canBeName(); i += 2) {
            names.add(outline.at(i + 1).text());
        }
        return "[" + String.join("] + [", names.size() > 1 ? names : List.of("E", "I")) + "]";
    }

    private static Problem unexpected(Token token, String hint) {
        return new Problem(Code.SYNTAX, "`" + token.text() + "` is not expected here", hint);
    }
}
