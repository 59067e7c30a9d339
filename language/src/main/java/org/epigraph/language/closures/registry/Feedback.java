package org.epigraph.language.closures.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Facts;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.closures.Symbols;
import org.epigraph.language.equations.Derived;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Equations.Variable;

/**
 * Replaces each share in a rate by its formula in a closure's unknowns. Closures then need no code for such rates, and
 * the derivatives still include them.
 */
final class Feedback {
    /** The properties that no longer hold once a rate depends on the whole population. */
    private static final Set<Property> LOST =
            Set.of(Property.MASS_ACTION, Property.NEIGHBOURS_ONLY, Property.UNCORRELATED_PAIRS, Property.DEGREE_MIXING);

    private final Situation situation;
    private final Map<Expr.Share, Quantity> shares = new HashMap<>();
    private final Map<Expr.Share, Expr> definitions = new HashMap<>();
    private final List<Expr> subsets = new ArrayList<>();

    Feedback(Situation situation) {
        this.situation = situation;
    }

    Derived derive(ClosureKind kind, Map<String, Expr> arguments) {
        Derived derived = kind.derive(
                situation.with(situation.scheme().withRates(rate -> Algebra.substituted(rate, this::tied))), arguments);
        if (!(derived instanceof Derived.Equations system)) {
            return derived;
        }
        List<String> names = situation.scheme().compartments();
        shares.keySet()
                .forEach(share -> definitions.put(
                        share, sum(system, share, Stages.of(names, names.indexOf(share.compartment())))));
        return new Derived.Equations(
                system.sites(),
                system.discrete(),
                system.properties().stream()
                        .filter(property -> !LOST.contains(property))
                        .collect(Collectors.toSet()),
                system.equations(),
                system.flows());
    }

    private Expr tied(Expr leaf) {
        return leaf instanceof Expr.Share share
                ? shares.computeIfAbsent(
                                share,
                                key -> Quantity.deferred(
                                        symbol(share),
                                        share.isOwn() ? IndexSet.SITE : IndexSet.WHOLE,
                                        () -> definitions.get(share),
                                        Quantity.Trait.COUPLING))
                        .here()
                : leaf;
    }

    /** A share within a subset has the number of that below it, and one within a group the group's index. */
    private Symbol symbol(Expr.Share share) {
        Symbol whole = Symbols.count(List.of(share.compartment()), 0).renamed("share" + share.compartment());
        if (!share.isOwn() && share.where().equals(Algebra.ONE)) {
            return whole;
        }
        if (!share.isOwn() && !subsets.contains(share.where())) {
            subsets.add(share.where());
        }
        String index = share.isOwn() ? "@" : Integer.toString(subsets.indexOf(share.where()) + 1);
        return new Symbol(whole.java() + "Within", whole.text() + "_" + index, whole.latex() + "_{" + index + "}");
    }

    private static Expr sum(Derived.Equations system, Expr.Share share, int[] stages) {
        List<Derived.Equation> observed = system.equations().stream()
                .filter(equation -> equation.variable().isObserved())
                .toList();
        Expr own = Algebra.sum(Arrays.stream(stages)
                .mapToObj(c -> observed.stream()
                        .filter(equation -> equation.variable().compartment() == c)
                        .findFirst()
                        .map(equation -> equation.quantity().here())
                        .orElseGet(() -> Algebra.complement(Algebra.sum(observed.stream()
                                .map(equation -> equation.quantity().here())
                                .toList()))))
                .toList());
        Variable first = observed.get(0).variable();
        return first.over() == IndexSet.WHOLE || share.isOwn()
                ? own
                : new Expr.Total(
                        first.over(),
                        Algebra.product(first.isWeighted() ? Algebra.ONE : Facts.WEIGHT, share.where(), own));
    }
}
