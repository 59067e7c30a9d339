package org.epigraph.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ide.Structure.Style;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;

/**
 * What can stand at a cursor.
 *
 * @param start where the word or text that a proposal replaces begins
 * @param end where it ends, which is past the cursor if that is inside it
 */
public record Completion(int start, int end, List<Proposal> proposals) {
    /** The words that may come next in each statement, in their order. */
    private static final Map<String, List<String>> CONTINUATIONS = Map.of(
            "model", List.of("on"),
            "simulate", List.of("until", "every", "with reproduction"),
            "compare", List.of("until", "every"),
            "sweep", List.of("from", "to", "step"),
            "at", List.of("set"),
            "time", List.of("discrete", "with reinfection", "contacts"));

    public static Completion at(Editing editing, Path file, int offset) {
        Program program = editing.program(file);
        String text = program.file().source().text();
        int at = Math.min(offset, text.length());
        Cursor cursor = new Cursor(text, at);
        String prefix = text.substring(cursor.start, at);
        Vocabulary names = new Vocabulary(editing, program, cursor);
        List<Proposal> all =
                cursor.inComment ? List.of() : cursor.inText ? inText(cursor, names, prefix) : inCode(cursor, names);
        return new Completion(
                cursor.start,
                cursor.end,
                all.stream()
                        .filter(proposal -> proposal.label().regionMatches(true, 0, prefix, 0, prefix.length()))
                        .toList());
    }

    private static Optional<Option> option(Cursor cursor, Vocabulary names) {
        return names.options(cursor.outline.at(cursor.openCall() - 1).text()).stream()
                .filter(option -> cursor.before(1).is("=") && cursor.before(2).is(option.name()))
                .findFirst();
    }

    private static List<Proposal> inText(Cursor cursor, Vocabulary names, String prefix) {
        Token callee = cursor.outline.at(cursor.openCall() - 1);
        if (cursor.before(1).is("import")
                || (callee.is(Form.FILE)
                        && (cursor.before(1).is("(") || cursor.before(2).is("path")))) {
            return names.paths(prefix, cursor.before(1).is("import"));
        }
        return callee.is("nodes")
                ? names.nodes(prefix)
                : Vocabulary.words(option(cursor, names).map(Option::choices).orElse(List.of()), "", Style.TEXT);
    }

    private static List<Proposal> inCode(Cursor cursor, Vocabulary names) {
        Token previous = cursor.before(1);
        Token lead = cursor.lead();
        if (cursor.openCall() >= 0) {
            return inCall(cursor, names);
        }
        if (previous.isArrow()
                || previous.is("by")
                || (lead.is("infected") && previous.is("infected", ","))
                || (lead.is("initial") && lead.equals(previous))) {
            return names.compartments();
        }
        if (previous.is("via")) {
            return Vocabulary.words(cursor.listedAfter("layers"), "layer", Style.NETWORK);
        }
        if (cursor.inBlock()
                && ((previous.is("closure") && lead.is("closure"))
                        || (lead.is("compare") && previous.is("compare", ",")))) {
            return names.closures();
        }
        if ((lead.is("threshold", "bifurcation", "sweep") && lead.equals(previous))
                || (lead.is("at") && previous.is("set"))) {
            return names.parameters();
        }
        if (!cursor.inBlock() && previous.is("=", "on") && lead.is("model", "network")) {
            return lead.is("model") && previous.is("=") ? names.schemes() : names.networks();
        }
        if (previous.is("extends") || (previous.is("with") && lead.is("time", "simulate"))) {
            return keywords(
                    List.of(previous.is("extends") ? "pairwise" : lead.is("time") ? "reinfection" : "reproduction"));
        }
        if (lead.equals(previous)
                && lead.is("parameter", "scheme", "network", "model", "closure", "compartments", "layers")) {
            return List.of();
        }
        if ((cursor.outline.needsMore(cursor.index - 1) && !previous.is("simulate"))
                || (lead.is("sweep", "time") && previous.is("from", "to", "step", "contacts"))) {
            return lead.is("compartments", "layers")
                    ? List.of()
                    : Lists.join(
                            lead.is("initial") && previous.is("=") ? names.placements() : List.of(),
                            names.expression());
        }
        return cursor.startsLine || previous.is("{", "}") ? openings(cursor, names) : continuations(cursor);
    }

    private static List<Proposal> inCall(Cursor cursor, Vocabulary names) {
        Token callee = cursor.outline.at(cursor.openCall() - 1);
        boolean function = MathFunction.NAMED.stream().anyMatch(known -> callee.is(known.word()));
        if (cursor.before(1).is("(", ",") && !function) {
            return callee.is("nodes")
                    ? names.nodes("").stream()
                            .map(node -> new Proposal(
                                    node.label(), node.detail(), node.style(), "\"" + node.snippet() + "\""))
                            .toList()
                    : cursor.before(3).is("scheme", "closure") && !cursor.inBlock()
                            ? List.of()
                            : names.arguments(cursor.openCall());
        }
        if (!cursor.outline.needsMore(cursor.index - 1)) {
            return List.of();
        }
        Option option = option(cursor, names).orElse(null);
        if (option == null) {
            return callee.is(Form.LAYERS) ? names.networks() : names.expression();
        }
        return switch (option.type()) {
            case FLAG -> keywords(List.of("true", "false"));
            case COLUMN -> keywords(List.of("none"));
            case TEXT ->
                Vocabulary.words(
                        option.choices().stream()
                                .map(choice -> "\"" + choice + "\"")
                                .toList(),
                        "",
                        Style.TEXT);
            case NETWORK -> names.networks();
            case WHOLE, NUMBER -> names.expression();
        };
    }

    private static List<Proposal> openings(Cursor cursor, Vocabulary names) {
        Token declaration = cursor.outline.at(cursor.declaration());
        if (!cursor.inBlock()) {
            return Snippets.DECLARATIONS;
        }
        return declaration.is("model")
                ? names.statements()
                : declaration.is("scheme") ? Lists.join(names.compartments(), Snippets.IN_SCHEME) : List.of();
    }

    private static List<Proposal> continuations(Cursor cursor) {
        int first = cursor.outline.indexFrom(cursor.lead().start());
        List<String> words = new ArrayList<>(
                cursor.outline.at(first + 1).isArrow()
                        ? List.of("at", "by", "via")
                        : CONTINUATIONS.getOrDefault(cursor.lead().text(), List.of()));
        IntStream.range(first + 1, cursor.index)
                .forEach(i -> words.removeIf(word -> cursor.outline.at(i).is(word.split(" ", -1)[0])));
        return keywords(words.subList(0, Math.min(words.size(), cursor.before(1).is("discrete") ? 2 : 1)));
    }

    private static List<Proposal> keywords(List<String> words) {
        return Vocabulary.words(words, "", Style.KEYWORD);
    }
}
