package org.epigraph.language.diagnostics;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.support.Spelling;

/** The wording of mistakes in schemes, closures and models. */
public final class ModelProblems {
    private ModelProblems() {}

    public static Problem lacksList(String scheme, String keyword, String example) {
        return new Problem(
                Code.INCOMPLETE_SCHEME,
                "the scheme " + scheme + " has no `" + keyword + "`",
                "add a line such as `" + keyword + " " + example + "`");
    }

    public static Problem firstIsInfected(String name) {
        return new Problem(
                Code.INCOMPLETE_SCHEME,
                "the first compartment, " + name + ", is marked as infected",
                "list the susceptible first: that compartment holds everyone not placed elsewhere");
    }

    public static Problem goesNowhere(String name) {
        return new Problem(
                Code.BAD_TRANSITION,
                "this transition leads from " + name + " to itself",
                "change one end, or remove it");
    }

    public static Problem compartmentInRate(String name) {
        return new Problem(
                Code.UNKNOWN_NAME,
                "`" + name + "` is a compartment, and cannot stand in a rate",
                "for a transition that neighbours in " + name + " cause, write `by " + name
                        + "` after the rate, as in `S -> I at beta by I`; the share in it is [" + name + "]");
    }

    public static Problem layerWithoutContact() {
        return new Problem(
                Code.BAD_TRANSITION,
                "`via` needs a transition by contact",
                "add `by` and a compartment, or remove `via`");
    }

    public static Problem unreachable(String name) {
        return new Problem(
                Code.UNREACHABLE,
                "no one can ever be in " + name,
                "add a transition into it, place someone in it with `initial`, or remove it");
    }

    /** {@code causes} gives the parameters in the rate, each with its value. */
    public static Problem badRate(Rates.Breach breach, List<String> causes, String when) {
        return new Problem(
                breach.aboveOne() ? Code.CHANCE_ABOVE_ONE : Code.BAD_RATE,
                when + breach.message() + (causes.isEmpty() ? "" : " (" + String.join(", ", causes) + ")"),
                breach.hint());
    }

    public static Problem repeated(String statement) {
        return new Problem(Code.STATEMENT_COUNT, "`" + statement + "` is stated twice", "keep one of them");
    }

    public static Problem noCalendar(boolean inModel) {
        return new Problem(
                Code.WRONG_VALUE,
                "a date stands for a time only where the date of time 0 is known",
                inModel
                        ? "add a line such as `start \"2024-01-01\"` to the model"
                        : "give every model of this file the same `start`, or write the date inside the model");
    }

    public static Problem twoCalendars(String start, String from) {
        return new Problem(
                Code.WRONG_VALUE,
                "the model starts on " + start + ", and this fit counts from " + from,
                "leave out `from`, since a model has one calendar");
    }

    public static Problem noClosure(List<String> fitting) {
        return new Problem(
                Code.STATEMENT_COUNT,
                "the model has no `closure`",
                fitting.isEmpty()
                        ? "add one, such as `closure wellMixed`"
                        : "add one of " + String.join(", ", fitting));
    }

    public static Problem misfit(
            String closure, String reason, String wayOut, boolean pastLimit, List<String> fitting) {
        return new Problem(
                        pastLimit ? Code.LIMIT : Code.CLOSURE_MISFIT,
                        "the closure " + closure + " does not fit: " + reason,
                        fitting.isEmpty()
                                ? wayOut
                                : wayOut + "; or use a closure that fits: " + String.join(", ", fitting))
                .fixedBy(fitting.toArray(String[]::new));
    }

    public static Problem needsNetwork(String function, String what) {
        return new Problem(
                Code.UNKNOWN_NODE,
                function + "(...) needs " + what + ", and this model has none",
                "give a share instead, as in `initial I = 0.01`");
    }

    public static Problem unknownNode(String name, Iterable<String> known) {
        String message = "the network has no node \"" + name + "\"";
        List<String> some = new ArrayList<>();
        for (Iterator<String> names = known.iterator(); names.hasNext() && some.size() < 100_000; ) {
            some.add(names.next());
        }
        return Spelling.nearest(name, some)
                .map(meant -> "\"" + meant.replace("\\", "\\\\").replace("\"", "\\\"") + "\"")
                .map(meant -> new Problem(Code.UNKNOWN_NODE, message, "did you mean " + meant + "?").fixedBy(meant))
                .orElseGet(() -> new Problem(Code.UNKNOWN_NODE, message, "its nodes are " + NameProblems.listed(some)));
    }

    public static Problem nodeTwice(String name, String first) {
        return new Problem(
                Code.NODE_TWICE,
                "the node \"" + name + "\" is already placed in " + first,
                "a node starts in one compartment; remove one mention");
    }

    public static Problem nobodyInfected(String compartment) {
        return new Problem(
                Code.NOBODY_INFECTED,
                "nobody is infected at the start, so there will be no outbreak",
                "add a seed, such as `initial " + compartment + " = 0.01`");
    }

    public static Problem senseless(String analysis, String reason, String wayOut) {
        return new Problem(Code.SENSELESS_ANALYSIS, "`" + analysis + "` makes no sense here: " + reason, wayOut);
    }

    public static Problem notInfected(String name, List<String> infected) {
        return new Problem(
                        Code.SENSELESS_ANALYSIS,
                        name + " is not an infected compartment, so it cannot invade",
                        "name one or more of " + NameProblems.listed(infected))
                .fixedBy(infected.toArray(String[]::new));
    }

    public static Problem equality(boolean equal) {
        return new Problem(
                Code.EXACT_CONDITION,
                "`" + (equal ? "==" : "!=")
                        + "` asks for an exact value, which a share or the time only passes through, so this may never "
                        + (equal ? "fire" : "turn") + "; compare with `>=` or `<=`",
                "write for example `when [I] >= 0.05`, or `at 3` for a fixed time");
    }

    public static Problem undone(String parameter, int line) {
        return new Problem(
                Code.NOTE,
                "if this comes while the measure on line " + line + " is in force, the end of that measure undoes it",
                "to keep both, give each a parameter of its own, and let `" + parameter + "` be their product");
    }

    public static Problem conditionByNode(String term) {
        return new Problem(
                Code.BAD_CHANGE,
                "a `when` has one condition for everyone, but this depends on `" + term + "`",
                "use the time and shares such as [I]; attributes can stand in the share to move");
    }

    public static Problem foreignShare(String name, String scheme, List<String> compartments) {
        return new Problem(
                Code.UNKNOWN_NAME,
                "the scheme " + scheme + " has no compartment `" + name + "`",
                "its compartments are " + NameProblems.listed(compartments));
    }

    public static Problem notObservable(String term) {
        return new Problem(
                Code.VARIES,
                "an observation cannot depend on `" + term + "`",
                "it may have parameters, `time`, shares such as [I], flows such as [S -> I], and other columns such as row.tested");
    }

    public static Problem noSuchFlow(String flow, List<String> flows) {
        return new Problem(
                        Code.UNKNOWN_NAME,
                        "the scheme has no transition " + flow,
                        "it has " + NameProblems.listed(flows))
                .fixedBy(flows.toArray(String[]::new));
    }

    public static Problem changesNetwork(String parameter) {
        return new Problem(
                Code.BAD_CHANGE,
                "the network depends on `" + parameter + "`, and a network cannot change during a run",
                "change a rate instead");
    }

    public static Problem badBase(String name) {
        return new Problem(
                        Code.BAD_CLOSURE, "a closure can extend only pairwise, not " + name, "write `extends pairwise`")
                .fixedBy("pairwise");
    }

    public static Problem badTriple() {
        return new Problem(
                Code.BAD_CLOSURE, "the left side must be a triple of three different letters", "write [A B C]");
    }

    public static Problem badCount() {
        return new Problem(
                Code.BAD_CLOSURE,
                "only singles and pairs may stand on the right side",
                "express the triple by counts such as [B] and [A B]");
    }

    public static Problem shadowsGiven(String name) {
        return new Problem(
                Code.BAD_CLOSURE,
                "`" + name + "` already has a meaning in a closure",
                "n is the mean degree and N the number of nodes; choose another name");
    }

    public static Problem unknownMember(String name, List<String> members) {
        return new Problem(
                Code.UNKNOWN_NAME,
                "`" + name + "` is not in the triple",
                "use its letters with spaces between, as in [" + members.get(0) + " " + members.get(1) + "]");
    }
}
