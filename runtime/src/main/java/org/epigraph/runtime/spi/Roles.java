package org.epigraph.runtime.spi;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;
import org.epigraph.runtime.spi.Unknown.Domain;
import org.epigraph.runtime.spi.Unknown.Role;

/** Says of the first release's closures what later ones declare themselves. There were few, so their roles tell them apart. */
final class Roles {
    private Roles() {}

    static Variable variable(Unknown unknown) {
        Variable plain =
                Variable.of(IndexSet.valueOf(unknown.domain().name()), unknown.compartment(), unknown.partner());
        boolean standsForBothOrders = unknown.domain() == Domain.WHOLE && unknown.compartment() != unknown.partner();
        return switch (unknown.role()) {
            case SHARE -> plain.observed().conserved(0, 1);
            case COUNT -> plain.weighted().observed().conserved(0, 1);
            case PAIR -> plain.weighted().conserved(1, standsForBothOrders ? 2 : 1);
            case HELPER -> plain;
        };
    }

    static Set<Property> properties(Closure.Sites sites, List<Unknown> unknowns) {
        Set<Role> roles = unknowns.stream().map(Unknown::role).collect(Collectors.toSet());
        Set<Domain> domains = unknowns.stream().map(Unknown::domain).collect(Collectors.toSet());
        if (roles.contains(Role.PAIR)) {
            return domains.contains(Domain.SITE_PAIR)
                    ? Set.of(Property.CLOSED_TRIPLES, Property.ONE_LAYER)
                    : Set.of(
                            Property.CLOSED_TRIPLES,
                            Property.ONE_LAYER,
                            domains.contains(Domain.SITE) ? Property.UNCORRELATED_PAIRS : Property.REGULAR);
        }
        if (roles.contains(Role.HELPER)) {
            return Set.of(Property.NEXT_GENERATION, Property.DEGREE_MIXING, Property.UNIFORM_START);
        }
        return switch (sites) {
            case WHOLE -> Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION);
            case NODES -> Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION, Property.NEIGHBOURS_ONLY);
            case DEGREES -> Set.of(Property.NEXT_GENERATION, Property.MASS_ACTION, Property.DEGREE_MIXING);
        };
    }
}
