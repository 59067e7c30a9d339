package org.epigraph.runtime.internal.result;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.runtime.FinalSize;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The share ever infected, and where everyone ends. */
public record FinalSizeResult(Scheme scheme, double size, double[] shares, Details details)
        implements FinalSize, Reported {
    @Override
    public String analysis() {
        return "finalSize";
    }

    @Override
    public double fraction(String compartment) {
        return Compartments.curve(scheme, new double[][] {shares}, compartment)[0];
    }

    @Override
    public double fraction(String compartment, String group) {
        return details.requireGroups().fractions(compartment, group)[0];
    }

    @Override
    public double size(String group) {
        return details.requireGroups().sizes(group)[0];
    }

    @Override
    public FinalSize scenario(String name) {
        return (FinalSize) details.requireScenario(name);
    }

    @Override
    public double averted() {
        return details.requireAverted("size");
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("size", size, (Double) details.fields.getOrDefault("sizeStandardError", Double.NaN)));
    }

    @Override
    public Map<String, Object> ownFields() {
        return Details.object("size", size, "fractions", Compartments.values(scheme, shares));
    }

    @Override
    public List<String> ownLines() {
        return List.of(Compartments.share(size) + " ever infected; in the end " + Compartments.line(scheme, shares));
    }

    @Override
    public List<Table> ownTables() {
        return List.of(
                Compartments.table(scheme, shares), new Table("size", List.of("size"), () -> Stream.of(List.of(size))));
    }
}
