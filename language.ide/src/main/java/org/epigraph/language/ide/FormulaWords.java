package org.epigraph.language.ide;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ide.Structure.Style;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.support.Lists;

/** What a formula at a cursor can name. That depends on the statement that it stands in. */
final class FormulaWords {
    private final Cursor cursor;
    private final Vocabulary names;
    private final boolean inNetworkOrClosure;

    FormulaWords(Cursor cursor, Vocabulary names) {
        this.cursor = cursor;
        this.names = names;
        this.inNetworkOrClosure = cursor.outline.at(cursor.declaration()).is("network", "closure");
    }

    List<Proposal> all() {
        return Lists.join(names.parameters(), ofTheStudy(), functions(), ends(), changing());
    }

    /** The model's outputs, apart from the one that is being written. */
    List<Proposal> outputs() {
        String own = cursor.lead().is("output")
                ? cursor.outline.at(cursor.first() + 1).text()
                : "";
        return Vocabulary.words(
                cursor.listedAfter("output").stream()
                        .filter(name -> !name.equals(own))
                        .toList(),
                "output",
                Style.PARAMETER);
    }

    private List<Proposal> ofTheStudy() {
        if (!cursor.inModel()) {
            return List.of();
        }
        return Lists.join(
                List.of(Proposal.word("people", "the number of nodes, or of people in all groups", Style.PARAMETER)),
                cursor.inOptimum() ? ofAGoal() : cursor.lead().is("output", "when", "fit") ? outputs() : List.of());
    }

    private List<Proposal> ofAGoal() {
        String output =
                "(${1:" + outputs().stream().map(Proposal::label).findFirst().orElse("ill") + "})";
        return List.of(
                Proposal.word("R0", "the basic reproduction number", Style.OPTION),
                Proposal.word("size", "the share ever infected", Style.OPTION),
                new Proposal("peak", "an output's greatest value", Style.FUNCTION, "peak" + output),
                new Proposal("total", "the sum of an output's values", Style.FUNCTION, "total" + output));
    }

    private static List<Proposal> functions() {
        return MathFunction.NAMED.stream()
                .map(function -> new Proposal(
                        function.word(),
                        "function",
                        Style.FUNCTION,
                        IntStream.rangeClosed(1, function.arity())
                                .mapToObj(k -> "${" + k + ":" + k + "}")
                                .collect(Collectors.joining(", ", function.word() + "(", ")"))))
                .toList();
    }

    private List<Proposal> ends() {
        boolean ofOneNode =
                cursor.openShare() >= 0 || (cursor.inModel() && cursor.lead().is("initial", "group"));
        if (inNetworkOrClosure
                || (cursor.inModel() && !ofOneNode)
                || names.network.attributes().isEmpty()) {
            return List.of();
        }
        return ofOneNode
                ? List.of(end("node", "an attribute of the node"))
                : List.of(
                        end("node", "an attribute of the node that moves"),
                        end("source", "an attribute of the neighbour that moves it"));
    }

    private static Proposal end(String word, String meaning) {
        return new Proposal(word, meaning, Style.OPTION, word + ".${1:degree}");
    }

    private List<Proposal> changing() {
        if (inNetworkOrClosure
                || cursor.openShare() >= 0
                || (cursor.inModel() && !cursor.lead().is("when", "output"))) {
            return List.of();
        }
        return List.of(
                Proposal.word(BuiltIns.TIME, "the model's time", Style.OPTION),
                new Proposal(Form.SERIES.name(), Form.SERIES.meaning(), Style.FUNCTION, "series(\"${1:table.csv}\")"));
    }
}
