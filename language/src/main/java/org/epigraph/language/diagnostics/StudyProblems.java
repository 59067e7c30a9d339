package org.epigraph.language.diagnostics;

import java.util.List;

/** The wording of mistakes in counts, outputs, scenarios and priors. */
public final class StudyProblems {
    private StudyProblems() {}

    public static Problem notOwnShare(String word) {
        return new Problem(
                Code.SYNTAX,
                "`" + word + "` cannot stand just before a share",
                "a product needs its *; the share within a node's own group is node[I]");
    }

    public static Problem ownShareElsewhere() {
        return new Problem(
                Code.VARIES,
                "only a rate has a group of its own",
                "pick the group by a condition, as in [I where node.name == \"old\"]");
    }

    public static Problem ownShareWithoutGroups() {
        return new Problem(
                Code.BAD_ATTRIBUTE,
                "this is a share within a group, and the network has no groups",
                "use `population` or `mixing`, or write [I] for the share of everyone");
    }

    public static Problem peopleInNetwork() {
        return new Problem(
                Code.CYCLIC_DEFINITION,
                "`people` is the size of a model's network, so a network or a table cannot depend on it",
                "give the size a parameter of its own, and use that in both places");
    }

    public static Problem conditionChanges(String term) {
        return new Problem(
                Code.VARIES,
                "the nodes that a `where` picks must stay the same, but this depends on `" + term + "`",
                "use attributes and parameters, as in [I where node.age >= 65]");
    }

    public static Problem conditionWithoutAttribute() {
        return new Problem(
                Code.BAD_ATTRIBUTE,
                "the condition after `where` reads nothing of the nodes",
                "compare an attribute, as in [I where node.age >= 65]");
    }

    public static Problem changesSubset(String parameter) {
        return new Problem(
                Code.BAD_CHANGE,
                "a `where` depends on `" + parameter + "`, and the nodes that it picks cannot change during a run",
                "give the condition a parameter of its own");
    }

    public static Problem needsNodes(String what, String closure, List<String> others) {
        return new Problem(
                Code.CLOSURE_MISFIT,
                "the closure " + closure + " cannot see single nodes, so it cannot count `" + what + "`",
                "use a graph or groups, and one of " + String.join(", ", others));
    }

    public static Problem flowInCondition(String term) {
        return new Problem(
                Code.BAD_CHANGE,
                "a `when` looks at one moment, and the flow `" + term + "` needs an interval",
                "watch a share, such as [I]");
    }

    public static Problem outputByNode(String term) {
        return new Problem(
                Code.VARIES,
                "an output is one number for everyone, but this depends on `" + term + "`",
                "count some of the nodes with `where`, as in people * [I where node.age >= 65]");
    }

    public static Problem outputHidden(String name) {
        return new Problem(
                Code.NOTE,
                "`" + name + "` is a parameter too, and in a formula it means the parameter",
                "give the output another name if other formulas are to use it");
    }

    public static Problem bareCompartment(String name) {
        return new Problem(
                        Code.UNKNOWN_NAME,
                        "`" + name + "` is a compartment, and not a number",
                        "write [" + name + "] for the share in it")
                .fixedBy("[" + name + "]");
    }

    /** {@code fault} is that of a share above 1, and {@code written} is its text. */
    public static Problem countAsShare(String fault, String written) {
        return new Problem(
                        Code.BAD_SHARE,
                        fault,
                        "a share lies between 0 and 1; for a number of people write `" + written
                                + " people`, and for particular nodes `nodes(\"a\", \"b\")`")
                .fixedBy(written + " people");
    }

    public static Problem partOfAPerson(String written) {
        return new Problem(
                Code.PART_OF_A_PERSON,
                "`" + written + " people` is a number of people and not a share, but it is not whole",
                "give a whole number, or leave out `people` for a share of everyone");
    }

    public static Problem peopleInNodes() {
        return new Problem(
                Code.UNKNOWN_NODE,
                "`people in` needs a network of groups",
                "on a graph of single people, name the seeds, as in `initial I = nodes(\"ann\")`");
    }

    public static Problem peopleInFirst(String name) {
        return new Problem(
                Code.BAD_SHARE,
                name + " holds everyone who is not placed elsewhere",
                "leave this out, and place people in the other compartments");
    }

    public static Problem inScenario(String name, Problem problem) {
        return new Problem(problem.code(), "in the scenario " + name + ", " + problem.message(), problem.hint());
    }

    public static Problem priorOnFormula(String name, String drawn) {
        return new Problem(
                Code.WRONG_VALUE,
                "`" + name + "` is worked out from `" + drawn + "`, which has a prior, so it is no plain parameter",
                "keep one of the two priors, or make `" + name + "` a number");
    }

    public static Problem priorReplacesFormula(String name, List<String> sources) {
        return new Problem(
                Code.NOTE,
                "the draws of " + name + " take the place of its formula, so it no longer follows "
                        + String.join(", ", sources),
                "to keep the formula, give the prior to a parameter inside it");
    }

    public static Problem priorOfPrior(String name, String drawn) {
        return new Problem(
                Code.WRONG_VALUE,
                "the prior of " + name + " depends on `" + drawn + "`, which is drawn itself",
                "priors are independent; write their arguments as numbers");
    }

    public static Problem noPrior(List<String> fitted) {
        return ModelProblems.senseless(
                "sample",
                fitted.isEmpty()
                        ? "no parameter has a prior"
                        : "the fit gives " + String.join(", ", fitted) + " neither a prior nor bounds",
                "add a line such as `prior " + (fitted.isEmpty() ? "beta" : fitted.get(0))
                        + " ~ lognormal(meanlog = -1, sdlog = 0.5)`"
                        + (fitted.isEmpty() ? "" : ", or give bounds with `between`"));
    }

    /** It has no fix, since the number has to change with the name. */
    public static Problem gammaByScale() {
        return new Problem(
                Code.UNEXPECTED_ARGUMENT, "gamma has no argument `scale`", "give its `rate`, which is 1 / scale");
    }

    public static Problem drawsDiscarded() {
        return ModelProblems.senseless(
                "forecast",
                "the later `fit` discarded the draws of the `sample`",
                "put `sample` after that `fit`, or this before it");
    }

    public static Problem noSample() {
        return ModelProblems.senseless(
                "forecast",
                "there are no draws to run",
                "put `sample 4000` before it and after any `fit`, or use `simulate` for one course");
    }
}
