package org.epigraph.language.diagnostics;

import java.util.List;
import java.util.stream.Collectors;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.Spelling;

/** The wording of mistakes in attributes, groups and stages. */
public final class AttributeProblems {
    private AttributeProblems() {}

    public static Problem unknownEnd(String word) {
        Problem problem = new Problem(
                Code.UNKNOWN_NAME,
                "`" + word + "` has no attributes",
                "write node for the one who moves, or source for the neighbour who causes it");
        return Spelling.nearest(word, List.of("node", "source"))
                .map(problem::fixedBy)
                .orElse(problem);
    }

    public static Problem varies(String term) {
        return new Problem(
                Code.VARIES,
                "a plain number is needed here, but this depends on `" + term + "`",
                "such a term may stand only in a rate, or in the parameters and arguments that lead to one; attributes also in `initial`, `move` and `group by`, and the others in the condition of a `when`");
    }

    public static Problem varyingSubject(String name, String term, List<String> plain) {
        return new Problem(
                        Code.VARIES,
                        "`" + name + "` depends on `" + term + "`, so it has no single value to vary",
                        plain.isEmpty()
                                ? "multiply it by a parameter that is a plain number, and name that"
                                : "name a plain parameter inside it: " + NameProblems.listed(plain))
                .fixedBy(plain.toArray(String[]::new));
    }

    public static Problem noSource(String where) {
        return new Problem(
                Code.BAD_ATTRIBUTE,
                where + " has no `source`",
                "only a transition with `by` has one; write `node` for the one who moves");
    }

    public static Problem needsGraph(String term) {
        return new Problem(
                Code.BAD_ATTRIBUTE,
                "`" + term + "` needs a graph, and this model has none",
                "give it one with a table of nodes, as in file(\"contacts.csv\", nodes = \"people.csv\"); or use mixing(...) for groups");
    }

    public static Problem unlike(String first, String second) {
        return new Problem(
                Code.BAD_ATTRIBUTE,
                "`" + first + "` and `" + second + "` can never be equal: one is text, and the other a number",
                "mend the column that should be of the other kind");
    }

    public static Problem noSuchValue(String attribute, String value, List<String> values) {
        return new Problem(
                Code.NO_SUCH_VALUE,
                "no node has the " + attribute + " \"" + value + "\"",
                Spelling.nearest(value, values)
                        .map(meant -> "did you mean \"" + meant + "\"?")
                        .orElse("the values are " + NameProblems.listed(values)));
    }

    public static Problem nothingToGroupBy() {
        return new Problem(
                Code.BAD_ATTRIBUTE,
                "this is the same for every node",
                "group by an attribute, as in `group by node.role`");
    }

    public static Problem wholeGroup(String name, double size, String compartment) {
        return new Problem(
                Code.NOTE,
                "nodes(...) puts the whole group \"" + name + "\", of size " + Numbers.text(size) + ", in "
                        + compartment,
                "for a part of it, write `initial " + compartment + " = if(node.name == \"" + name + "\", 0.001, 0)`");
    }

    public static Problem noWait(String compartment) {
        return new Problem(
                Code.BAD_STAGES,
                "no spontaneous transition leaves " + compartment + ", so it has no wait to divide",
                "name a compartment that is left by itself, such as a latent or infectious one");
    }

    public static Problem noSuchExit(String exit, List<String> exits) {
        return new Problem(
                Code.BAD_STAGES,
                "the scheme has no spontaneous transition " + exit + ", so there is no such wait to divide",
                "name one of " + NameProblems.listed(exits));
    }

    public static Problem secondWait(String compartment) {
        return new Problem(
                Code.STATEMENT_COUNT,
                "`stages " + compartment + "` is stated twice",
                "keep one of them: a compartment has one wait in stages, for one exit or for all");
    }

    public static Problem sharedWait(String compartment, List<String> exits) {
        return new Problem(
                Code.NOTE,
                "the exits " + NameProblems.listed(exits) + " share one wait, so nobody leaves " + compartment
                        + " by them before its last stage",
                "if only one exit has the wait, and the rest act all along, write "
                        + exits.stream().map(exit -> "`stages " + exit + "`").collect(Collectors.joining(" or ")));
    }

    public static Problem shapesStages(String parameter) {
        return new Problem(
                Code.BAD_STAGES,
                "the number of stages depends on `" + parameter + "`, and shapes the equations",
                "run the file once for each value, with --set " + parameter + "=...");
    }
}
