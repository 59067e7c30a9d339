package org.epigraph.language.generator;

import java.util.List;

/**
 * A closure's equations as the parts of a Java class.
 *
 * @param equations the Javadoc's lines
 * @param listVariables statements that add them to a list, where they are too many for one expression
 * @param heldSize the code for the length of the array of held sums; empty if there are none
 */
public record EquationsPlan(
        String name,
        String assumption,
        List<String> equations,
        List<String> variables,
        List<Statement> listVariables,
        List<String> properties,
        List<ClassFields.Field> fields,
        String heldSize,
        List<Method> methods) {
    /** An overriding method; the signature begins with its type. */
    public record Method(String signature, List<Statement> body) {}
}
