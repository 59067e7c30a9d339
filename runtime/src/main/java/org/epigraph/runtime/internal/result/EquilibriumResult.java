package org.epigraph.runtime.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.runtime.Equilibrium;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The state reached. */
public record EquilibriumResult(Scheme scheme, double[] shares, Optional<Boolean> stable, Details details)
        implements Equilibrium, Reported {
    @Override
    public String analysis() {
        return "equilibrium";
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
    public Equilibrium scenario(String name) {
        return (Equilibrium) details.requireScenario(name);
    }

    @Override
    public List<Headline> headlines() {
        Map<?, ?> errors = (Map<?, ?>) details.fields.getOrDefault("standardError", Map.of());
        return Compartments.shown(scheme).stream()
                .map(name -> new Headline(
                        "[" + name + "]",
                        fraction(name),
                        errors.get(name) instanceof Double error ? error : Double.NaN))
                .toList();
    }

    @Override
    public Map<String, Object> ownFields() {
        return Details.object("fractions", Compartments.values(scheme, shares), "stable", stable.orElse(null));
    }

    @Override
    public List<String> ownLines() {
        return List.of(Compartments.line(scheme, shares)
                + stable.map(yes -> yes ? " (stable)" : " (unstable: a small disturbance or a new seed would grow)")
                        .orElse(""));
    }

    @Override
    public List<Table> ownTables() {
        return List.of(Compartments.table(scheme, shares));
    }
}
