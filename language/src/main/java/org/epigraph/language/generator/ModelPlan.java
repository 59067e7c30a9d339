package org.epigraph.language.generator;

import java.util.List;

/**
 * A model as the parts of a Java class. Every string in it is ready to print.
 *
 * @param people the variable for the number of people; empty if no formula has it
 * @param formulas the lines that declare the formulas in attributes
 * @param calls the chain of calls on the runtime's {@code Definition}
 */
public record ModelPlan(
        String packageName,
        List<String> imports,
        String name,
        String title,
        List<String> comment,
        String people,
        List<ParameterPlan> parameters,
        List<CompartmentPlan> compartments,
        List<String> formulas,
        String header,
        List<String> calls,
        List<EquationsPlan> equations) {
    /** A parameter: its variable, its name at run time as a literal, its declared value and its {@code with} method. */
    public record ParameterPlan(String variable, String key, String value, String setter, String description) {}

    /** A compartment that can be seeded: its name as a literal, and its {@code withInitial} method. */
    public record CompartmentPlan(String key, String setter, String description) {}
}
