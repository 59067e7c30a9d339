package org.epigraph.language.diagnostics;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.support.Spelling;

/** The wording of mistakes in files, names, arguments and values. The checks themselves hold none. */
public final class NameProblems {
    private static final int LISTED = 12;

    private NameProblems() {}

    public static Problem unreadable(String path, String reason) {
        return new Problem(
                Code.UNREADABLE_FILE,
                "cannot read \"" + path + "\": " + reason,
                "check the name; an import's path is relative to the file that names it");
    }

    public static Problem unwritable(String reason) {
        return new Problem(
                Code.SYNTAX,
                "this model cannot be written as text: " + reason,
                "give each object the parts that the grammar asks for, and names and values that it can spell");
    }

    public static Problem cyclicImport(List<String> files) {
        return new Problem(
                Code.CYCLIC_IMPORT,
                "the imports form a cycle: " + String.join(" -> ", files),
                "move what they share to a file of its own");
    }

    public static Problem unknown(String kind, String name, Collection<String> known) {
        return suggesting(
                Code.UNKNOWN_NAME,
                "there is no " + kind + " `" + name + "`",
                name,
                known,
                "declare it first, or import the file that does");
    }

    public static Problem unknownArgument(String owner, String name, Collection<String> known) {
        return suggesting(
                Code.UNEXPECTED_ARGUMENT,
                owner + " has no argument `" + name + "`",
                name,
                known,
                "it takes no arguments");
    }

    private static Problem suggesting(
            Code code, String message, String name, Collection<String> known, String otherwise) {
        return Spelling.nearest(name, known)
                .map(meant -> new Problem(code, message, "did you mean `" + meant + "`?").fixedBy(meant))
                .orElseGet(
                        () -> new Problem(code, message, known.isEmpty() ? otherwise : "choose from " + listed(known)));
    }

    static String listed(Collection<String> names) {
        return String.join(", ", names.stream().limit(LISTED).toList()) + (names.size() > LISTED ? ", ..." : "");
    }

    public static Problem duplicate(String kind, String name, Span first) {
        return new Problem(
                Code.DUPLICATE_NAME,
                "the " + kind + " `" + name + "` appears twice",
                "rename or remove one; the other is at " + first.place());
    }

    public static Problem missingArguments(String owner, List<String> names) {
        return new Problem(
                Code.MISSING_ARGUMENT,
                owner + " needs a value for " + String.join(", ", names),
                "add " + names.stream().map(name -> "`" + name + " = ...`").collect(Collectors.joining(", "))
                        + " between its brackets");
    }

    public static Problem unnamedArgument(String owner, Collection<String> known) {
        return new Problem(
                Code.UNEXPECTED_ARGUMENT,
                "each argument of " + owner + " needs its name",
                known.isEmpty()
                        ? "it takes no arguments"
                        : "write " + known.stream().map(name -> name + " = ...").collect(Collectors.joining(", ")));
    }

    public static Problem wrongShape(String owner, String example) {
        return new Problem(
                Code.UNEXPECTED_ARGUMENT, "this is not how " + owner + " takes its arguments", "write " + example);
    }

    public static Problem cyclic(String kind, List<String> names) {
        return new Problem(
                Code.CYCLIC_DEFINITION,
                "the " + kind + " is defined by itself: " + String.join(" -> ", names),
                "give one of them a value of its own");
    }

    public static Problem chainTooLong(int most) {
        return new Problem(
                Code.LIMIT,
                "this is defined through a chain of more than " + most + " others",
                "define it more directly");
    }

    public static Problem tooMany(String what, int most) {
        return new Problem(Code.LIMIT, "there are more than " + most + " " + what, "use fewer");
    }

    public static Problem notANumber(String what) {
        return new Problem(
                Code.WRONG_VALUE,
                "a number is needed here, but this is " + what,
                "use numbers, parameters and functions of them; text can only be compared, as in node.role == \"pupil\"");
    }

    public static Problem notText() {
        return new Problem(
                Code.WRONG_VALUE, "this is a number, and its counterpart is text", "put both in quotes, or neither");
    }

    public static Problem wrongValue(Option option, String found) {
        return new Problem(
                Code.WRONG_VALUE,
                "`" + option.name() + "` must be " + option.expected() + ", but it is " + found,
                "it gives " + option.meaning());
    }

    public static Problem notFinite(String what, double value) {
        return new Problem(
                Code.NOT_FINITE,
                what + " is " + Numbers.text(value),
                "look for a division by 0, an overflow, or a root or logarithm of a negative number");
    }

    public static Problem unused(String name) {
        return new Problem(Code.UNUSED, "the parameter `" + name + "` is never used", "use it, or remove it");
    }

    public static Problem hidden(String name) {
        return new Problem(
                Code.HIDDEN,
                "this is the scheme's `" + name + "`, and the file's parameter of that name stays as it is",
                "rename the file's parameter, and then name the one that you mean");
    }

    /** Of a scenario's own {@code set}. */
    public static Problem changeWithoutEffect(String name) {
        return new Problem(
                Code.UNUSED,
                "no rate depends on `" + name + "`, so this change does nothing",
                "set a parameter that the model uses, or remove this");
    }

    public static Problem eventWithoutEffect(String name) {
        return new Problem(
                Code.UNUSED,
                "no rate depends on `" + name + "`, so this change does nothing",
                "a change never moves anyone between compartments; for a campaign, switch on the rate of a transition");
    }

    public static Problem withoutEffect(String name, String model) {
        return new Problem(
                Code.UNUSED,
                "nothing in " + model + " depends on the parameter `" + name + "`",
                "name a parameter of its scheme, or one that its arguments use");
    }

    public static Problem note(String text) {
        return new Problem(Code.NOTE, text, "");
    }
}
