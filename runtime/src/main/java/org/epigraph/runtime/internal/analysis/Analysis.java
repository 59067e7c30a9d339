package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;

/** A question that can be put to a model. The checker, the editors, the generator and the runtime all work from this. */
public interface Analysis {
    /** What may be given for an argument. */
    enum Type {
        NUMBER,
        /** A number that may be left out. In a sentence it comes last, after its name. */
        OPTIONAL_NUMBER,
        /** It may be left out, and is then false. */
        FLAG,
        /** The name of a parameter. */
        PARAMETER,
        /** Only a rule in the grammar can take this and the later ones. */
        CLOSURES,
        OPTIONAL_PARAMETER,
        PARAMETERS,
        /** The names of infected compartments. They may be left out. */
        INFECTED,
        /** All that a {@code fit} states. */
        OBSERVATIONS,
        /** All that a {@code minimise} states. */
        GOAL
    }

    /** Where the analysis has a rule in the grammar, the name is that of its feature there. */
    record Argument(String name, Type type) {}

    /** An analysis that is simply made once more for each scenario. */
    interface ByScenario extends Analysis {
        @Override
        default boolean seesScenarios() {
            return true;
        }
    }

    String keyword();

    /** A sentence for the editors. */
    String meaning();

    default List<Argument> arguments() {
        return List.of();
    }

    /** How it is written, with an example of each value in braces; a brace of its own stands in single quotes. */
    default String form() {
        return arguments().stream()
                .filter(argument -> argument.type() != Type.FLAG && argument.type() != Type.OPTIONAL_NUMBER)
                .map(argument -> argument.name() + (argument.type() == Type.PARAMETER ? " = {beta}" : " = {1}"))
                .collect(Collectors.joining(", ", keyword() + "(", ")"));
    }

    /** The words by which a sentence turns on its flags, or leads to its optional numbers. */
    default List<String> endings() {
        return form().endsWith(")")
                ? List.of()
                : arguments().stream()
                        .filter(argument -> argument.type() == Type.FLAG || argument.type() == Type.OPTIONAL_NUMBER)
                        .map(extra -> (extra.type() == Type.FLAG ? "with " : "") + extra.name())
                        .toList();
    }

    /** It is refused where the model lacks one of these. Only the flags of the request may be read, and whether it has an optional number. */
    Set<Capability> needs(Request request);

    /** Throws if the numbers are out of range. */
    default void check(Request request, Clock clock) {}

    /** The furthest values that it gives to parameters, at which the checker tries the rates before any run. */
    default Map<String, double[]> extremes(Request request) {
        return Map.of();
    }

    /** Whether its result has the model's scenarios too. */
    default boolean seesScenarios() {
        return false;
    }

    Reported run(ModelInstance instance, Request request);
}
