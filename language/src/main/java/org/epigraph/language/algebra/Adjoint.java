package org.epigraph.language.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epigraph.language.algebra.Expr.Neighbours;
import org.epigraph.language.algebra.Expr.Neighbours.Gather;
import org.epigraph.runtime.spi.Equations.IndexSet;

/**
 * Products with the transposed Jacobian, by reverse-mode differentiation. Each quantity gets an adjoint, the sum of the
 * contributions of the formulas that use it. A contribution from another site is gathered rather than scattered, so no
 * loop writes to another site's entries.
 */
public final class Adjoint {
    /** Identifies an adjoint. It is {@code coupled} along paths that pass through another site, and local otherwise. */
    private record Key(Quantity of, boolean coupled) {}

    /** Where a quantity was read: in which index set, and at which end. */
    private record Reading(IndexSet domain, Expr.At at) {}

    private final Map<Key, Map<Reading, List<Expr>>> contributions = new HashMap<>();

    /** {@code equations} has each unknown's change; the vector to multiply is in the named array. */
    public Adjoint(Map<Quantity, Expr> equations, String array) {
        Set<Quantity> order = new LinkedHashSet<>();
        equations.forEach((unknown, change) -> {
            addDefinitions(change, order);
            propagate(
                    change,
                    Quantity.direction(unknown.symbol().prefixed(array), array, unknown)
                            .here(),
                    unknown.domain(),
                    false);
        });
        List<Quantity> usersFirst = new ArrayList<>(order);
        Collections.reverse(usersFirst);
        for (Quantity quantity : usersFirst) {
            for (boolean coupled : new boolean[] {false, true}) {
                Expr weight = weight(quantity, coupled);
                if (!weight.equals(Algebra.ZERO)) {
                    propagate(
                            quantity.definition(),
                            named(quantity, quantity.domain(), weight).here(),
                            quantity.domain(),
                            coupled);
                }
            }
        }
    }

    private static void addDefinitions(Expr formula, Set<Quantity> order) {
        Algebra.quantities(formula).filter(quantity -> quantity.input() == null).forEach(quantity -> {
            if (!order.contains(quantity)) {
                addDefinitions(quantity.definition(), order);
                order.add(quantity);
            }
        });
    }

    /** For an unknown, its entry of the product with the coupling part of the Jacobian, or else with the local part. */
    public Expr weight(Quantity quantity, boolean coupled) {
        List<Expr> terms = new ArrayList<>();
        contributions.getOrDefault(new Key(quantity, coupled), Map.of()).forEach((reading, parts) -> {
            Expr term = Algebra.sum(parts);
            term = reading.at() == Expr.At.HERE
                    ? term
                    : named(quantity, reading.domain(), term).other();
            terms.add(
                    reading.domain() == quantity.domain()
                            ? term
                            : named(quantity, quantity.domain(), new Expr.Total(reading.domain(), term))
                                    .here());
        });
        return Algebra.sum(terms);
    }

    private static Quantity named(Quantity after, IndexSet domain, Expr value) {
        return Quantity.defined(after.symbol().prefixed("back"), domain, value);
    }

    private void add(Quantity quantity, boolean coupled, IndexSet domain, Expr.At at, Expr term) {
        contributions
                .computeIfAbsent(new Key(quantity, coupled), key -> new LinkedHashMap<>())
                .computeIfAbsent(
                        new Reading(domain, quantity.domain() == IndexSet.WHOLE ? Expr.At.HERE : at),
                        key -> new ArrayList<>())
                .add(term);
    }

    private void propagate(Expr formula, Expr weight, IndexSet domain, boolean coupled) {
        if (formula instanceof Expr.Ref ref) {
            add(ref.quantity(), coupled || !ref.isLocalTo(domain), domain, ref.at(), weight);
        } else if (formula instanceof Expr.Moved moved) {
            add(
                    moved.quantity(),
                    true,
                    domain,
                    Expr.At.HERE,
                    new Expr.Moved(named(moved.quantity(), domain, weight), moved.to(), moved.from()));
        } else if (formula instanceof Expr.Total total) {
            propagate(total.term(), weight, total.over(), coupled);
        } else {
            if (formula instanceof Neighbours neighbours) {
                scatter(neighbours, ((Expr.Ref) weight).quantity());
            }
            for (int k = 0; k < formula.parts().size(); k++) {
                if (Dependence.of(formula.parts().get(k)).contains(Dependence.STATE)) {
                    propagate(formula.parts().get(k), contribution(formula, k, weight), domain, coupled);
                }
            }
        }
    }

    /** The chain rule: the contribution of a formula's adjoint to one of its parts. */
    private static Expr contribution(Expr formula, int part, Expr weight) {
        if (formula instanceof Expr.Sum) {
            return weight;
        }
        List<Expr> slopes = new ArrayList<>(Collections.nCopies(formula.parts().size(), Algebra.ZERO));
        slopes.set(part, weight);
        return Derivative.fromParts(formula, slopes);
    }

    private void scatter(Neighbours neighbours, Quantity weight) {
        Quantity gathered = neighbours.gathered().get(0);
        Expr back = neighbours.gather() == Gather.SUM
                ? neighbours.as(Gather.SUM_TRANSPOSED, weight)
                : neighbours.as(Gather.CHANCE_TRANSPOSED, gathered, weight);
        add(
                gathered,
                true,
                IndexSet.SITE,
                Expr.At.HERE,
                named(gathered, IndexSet.SITE, back).here());
    }
}
