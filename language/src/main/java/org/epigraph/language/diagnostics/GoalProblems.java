package org.epigraph.language.diagnostics;

import java.util.List;

/** The wording of mistakes in {@code minimise} and {@code maximise}. */
public final class GoalProblems {
    private GoalProblems() {}

    public static Problem noRange(String parameter) {
        return new Problem(
                Code.BAD_RANGE,
                "the search needs bounds for `" + parameter + "`",
                "write, for example, `" + parameter + " between 0 and 1`");
    }

    public static Problem noOutput(String function, List<String> outputs) {
        return new Problem(
                Code.UNEXPECTED_ARGUMENT,
                "`" + function + "` takes the name of one output",
                outputs.isEmpty()
                        ? "add a line such as `output ill = people * [I]`, and write " + function + "(ill)"
                        : "the outputs are " + String.join(", ", outputs));
    }

    public static Problem noTimes(String function) {
        return ModelProblems.senseless(
                function,
                "no `simulate` before it gives the times",
                "put a line such as `simulate until 100 every 1` before this one");
    }

    /** {@code kind} is what else has the name of a result. */
    public static Problem ambiguous(String name, String kind) {
        return new Problem(
                Code.DUPLICATE_NAME,
                "`" + name + "` could mean the " + kind + " of that name, or the `" + name + "` that the model gives",
                "rename the " + kind + ", and then name the one that you mean");
    }

    public static Problem onlyInScenario(String parameter) {
        return new Problem(
                Code.SENSELESS_ANALYSIS,
                "only a scenario reads `" + parameter + "`, and the search runs the model without its scenarios",
                "move the event, or whatever else reads it, from the scenario into the model");
    }

    public static Problem exactOutcome() {
        return new Problem(
                Code.WRONG_VALUE,
                "no search can make a result exactly equal to a number",
                "give a bound with <= or >=, or minimise the square of the difference");
    }

    public static Problem varies(String term) {
        return new Problem(
                Code.VARIES,
                "a goal and its condition are each one number for a whole run, but this depends on `" + term + "`",
                "put it in an `output`, and use peak(...) or total(...) of that");
    }
}
