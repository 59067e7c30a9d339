package org.epigraph.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ide.Structure.Style;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.StatementForm;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.table.Condition;
import org.epigraph.runtime.internal.table.Decimals;

/**
 * What can stand at a cursor.
 *
 * @param start where the word or text that a proposal replaces begins
 * @param end where it ends, which is past the cursor if that is inside it
 */
public record Completion(int start, int end, List<Proposal> proposals) {

    public static Completion at(Editing editing, Path file, int offset) {
        Program program = editing.program(file);
        String text = program.file().source().text();
        int at = Math.min(offset, text.length());
        Cursor cursor = new Cursor(text, at);
        String prefix = text.substring(cursor.start, at);
        Vocabulary names = new Vocabulary(editing, program, cursor);
        List<Proposal> all = cursor.inComment
                ? List.of()
                : cursor.inText
                        ? inText(cursor, names, prefix)
                        : fromTable(cursor, names).orElseGet(() -> inCode(cursor, names));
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
                || (cursor.lead().is("fit") && cursor.before(1).is("to"))
                || (callee.is(Form.FILE, Form.MIXING, Form.COMMUTING, Form.SERIES.name(), Form.CASES.name())
                        && cursor.before(1).is("("))
                || (Form.named(callee.text()).isPresent()
                        && Form.PATHS.contains(cursor.before(2).text()))) {
            return names.paths(prefix, cursor.before(1).is("import"));
        }
        boolean namesAColumn = (cursor.before(1).is(".") && cursor.before(2).is("row"))
                || startsAnObservation(cursor)
                || option(cursor, names).filter(Completion::takesAColumn).isPresent();
        if (namesAColumn) {
            return Vocabulary.words(names.table().columns().keySet(), "column", Style.TEXT);
        }
        if (comparesAColumn(cursor)) {
            return Vocabulary.words(valuesOfTheColumn(cursor, names), "", Style.TEXT);
        }
        if (cursor.before(1).is(".")
                || (cursor.before(1).is("==", "!=") && cursor.before(3).is("."))) {
            return Vocabulary.words(
                    cursor.before(1).is(".")
                            ? names.network.attributes().keySet()
                            : names.network.valuesOf(cursor.before(2).text().replace("\"", "")),
                    "",
                    Style.TEXT);
        }
        return callee.is("nodes")
                ? names.network.nodes(prefix)
                : Vocabulary.words(option(cursor, names).map(Option::choices).orElse(List.of()), "", Style.TEXT);
    }

    private static boolean takesAColumn(Option option) {
        return (option.type() == Option.Type.COLUMN && !option.name().equals("sheet"))
                || option.type() == Option.Type.AMOUNT;
    }

    private static boolean startsAnObservation(Cursor cursor) {
        int first = cursor.first();
        long open = IntStream.range(first, cursor.index)
                        .filter(i -> cursor.outline.at(i).is("{"))
                        .count()
                - IntStream.range(first, cursor.index)
                        .filter(i -> cursor.outline.at(i).is("}"))
                        .count();
        return cursor.lead().is("fit") && open > 0 && cursor.before(1).is("{", ")") && cursor.openCall() < 0;
    }

    private static boolean comparesAColumn(Cursor cursor) {
        return cursor.before(1).is("==", "!=")
                && cursor.before(3).is(".")
                && cursor.before(4).is("row");
    }

    private static List<String> valuesOfTheColumn(Cursor cursor, Vocabulary names) {
        return names.table().valuesOf(cursor.before(2).text().replace("\"", ""));
    }

    /** The proposals that come from a table's columns and values; empty where no table is involved. */
    private static Optional<List<Proposal>> fromTable(Cursor cursor, Vocabulary names) {
        if ((cursor.before(1).is(".") && cursor.before(2).is("row")) || startsAnObservation(cursor)) {
            return Optional.of(names.columns(Token::attribute));
        }
        if (comparesAColumn(cursor)) {
            return Optional.of(valuesOfTheColumn(cursor, names).stream()
                    .map(value ->
                            Proposal.word(Decimals.isNumber(value) ? value : Condition.literal(value), "", Style.TEXT))
                    .toList());
        }
        return Optional.empty();
    }

    private static List<Proposal> inCode(Cursor cursor, Vocabulary names) {
        Token previous = cursor.before(1);
        if (previous.is(".")) {
            return names.network.attributes().entrySet().stream()
                    .map(known -> new Proposal(
                            known.getKey(),
                            known.getValue().get().brief(),
                            Style.OPTION,
                            Token.attribute(known.getKey()).replaceAll("[$\\\\]", "\\\\$0")))
                    .toList();
        }
        if (previous.is("~")) {
            return names.distributions();
        }
        if (cursor.openShare() > cursor.openCall()
                && !cursor.outline.at(cursor.declaration()).is("closure")) {
            return inShare(cursor, names);
        }
        return cursor.openCall() >= 0 ? inCall(cursor, names) : inStatement(cursor, names);
    }

    private static List<Proposal> inShare(Cursor cursor, Vocabulary names) {
        if (cursor.before(1).is("[") || cursor.before(1).isArrow()) {
            return names.compartments();
        }
        if (cursor.before(2).is("[") || cursor.before(2).isArrow()) {
            return keywords(List.of("where"));
        }
        return cursor.outline.isUnfinished(cursor.index - 1) ? names.formula().all() : List.of();
    }

    private static List<Proposal> inStatement(Cursor cursor, Vocabulary names) {
        Token previous = cursor.before(1);
        Token lead = cursor.lead();
        String due = cursor.form()
                .flatMap(form -> form.valueAfter(
                        !previous.is(",") ? previous.text() : cursor.inOptimum() ? "over" : lead.text()))
                .orElse("");
        if (due.equals(StatementForm.COMPARTMENT)
                || due.equals(StatementForm.FIRST)
                || (due.isEmpty() && (previous.isArrow() || previous.is("by")))
                || (lead.is("infected") && previous.is("infected", ","))
                || (lead.is("threshold") && previous.is("for", ","))) {
            return names.compartments();
        }
        if (previous.is("via")) {
            return Vocabulary.words(cursor.listedAfter("layers"), "layer", Style.NETWORK);
        }
        if (due.equals(StatementForm.CLOSURE)) {
            return Lists.join(names.closures(), keywords(lead.is("compare") ? List.of(BuiltIns.ALL) : List.of()));
        }
        if (due.equals(StatementForm.PARAMETER)) {
            return names.parameters();
        }
        if (!cursor.inBlock() && previous.is("=", "on") && lead.is("model", "network")) {
            return lead.is("model") && previous.is("=") ? names.schemes() : names.networks();
        }
        if (previous.is("for")
                && cursor.form()
                        .filter(form -> form.endings().contains("for level"))
                        .isPresent()) {
            return keywords(List.of("level"));
        }
        if (previous.is("extends") || (previous.is("with") && lead.is("time", "simulate"))) {
            return keywords(
                    List.of(previous.is("extends") ? "pairwise" : lead.is("time") ? "reinfection" : "reproduction"));
        }
        if (lead.equals(previous)
                && lead.is(
                        "parameter",
                        "scheme",
                        "network",
                        "model",
                        "closure",
                        "compartments",
                        "layers",
                        "output",
                        "scenario")) {
            return List.of();
        }
        if (lead.is("initial") && previous.is("in") && cursor.before(2).is("people")) {
            return names.network.placements().stream()
                    .filter(way -> way.label().equals(BuiltIns.NODES))
                    .toList();
        }
        if ((cursor.outline.needsMore(cursor.index - 1) && !previous.is("simulate"))
                || !due.isEmpty()
                || (cursor.inModel()
                        && cursor.outline.isUnfinished(cursor.index - 1)
                        && (!lead.equals(previous) || cursor.inOptimum()))) {
            return lead.is("compartments", "layers")
                    ? List.of()
                    : Lists.join(
                            lead.is("initial") && previous.is("=") ? names.network.placements() : List.of(),
                            names.formula().all());
        }
        return cursor.startsLine || previous.is("{", "}") ? openings(cursor, names) : continuations(cursor);
    }

    private static List<Proposal> inCall(Cursor cursor, Vocabulary names) {
        Token callee = cursor.outline.at(cursor.openCall() - 1);
        if (cursor.inOptimum() && callee.is("peak", "total")) {
            return cursor.before(1).is("(") ? names.formula().outputs() : List.of();
        }
        boolean function = MathFunction.NAMED.stream().anyMatch(known -> callee.is(known.word()));
        if (cursor.before(1).is("(", ",") && !function) {
            return callee.is("nodes")
                    ? names.network.nodes("").stream()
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
            return callee.is(Form.LAYERS) ? names.networks() : names.formula().all();
        }
        return switch (option.type()) {
            case FLAG -> keywords(List.of("true", "false"));
            case COLUMN ->
                Lists.join(
                        keywords(List.of("none")),
                        takesAColumn(option) ? names.columns(Condition::literal) : List.of());
            case CONDITION -> names.columns(Condition::reference);
            case TEXT ->
                Vocabulary.words(
                        option.choices().stream()
                                .map(choice -> "\"" + choice + "\"")
                                .toList(),
                        "",
                        Style.TEXT);
            case NETWORK -> names.networks();
            case WHOLE, COUNT, NUMBER, AMOUNT -> names.formula().all();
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
        int first = cursor.first();
        List<String> words = new ArrayList<>(
                cursor.outline.at(first + 1).isArrow()
                        ? List.of("at", "by", "via")
                        : cursor.lead().is("model")
                                ? List.of("on")
                                : cursor.form()
                                        .map(StatementForm::continuations)
                                        .orElse(List.of()));
        // Each parameter of a list has a range of its own.
        int item = cursor.lastItem();
        IntStream.range(first + 1, cursor.index)
                .filter(i -> i >= item || !cursor.outline.at(i).is("from", "to", "step", "between", "and"))
                .forEach(i -> words.removeIf(word -> cursor.outline.at(i).is(word.split(" ", -1)[0])));
        if (cursor.lead().is("initial") && cursor.index <= first + 2) {
            return List.of();
        }
        if (words.contains("set") && cursor.lead().is("at", "when")) {
            return keywords(words.contains("every") ? List.of("set", "move", "every") : List.of("set", "move"));
        }
        if (cursor.lead().is("at")) {
            words.remove("every");
        }
        return keywords(words.subList(
                0,
                Math.min(
                        words.size(),
                        cursor.before(1).is("discrete") || cursor.lead().is("threshold") ? 2 : 1)));
    }

    private static List<Proposal> keywords(List<String> words) {
        return Vocabulary.words(words, "", Style.KEYWORD);
    }
}
