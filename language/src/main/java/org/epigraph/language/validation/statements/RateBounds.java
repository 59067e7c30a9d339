package org.epigraph.language.validation.statements;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.IntervalStep;
import org.epigraph.language.model.ChangingFactor;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.table.Series;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.NodeFormula;

/**
 * Builds the runtime's {@code ChangingRates} as generated code would, so that the checker can apply the run's own
 * rules.
 */
final class RateBounds {
    private RateBounds() {}

    /** Empty where that would take long. */
    static Optional<ChangingRates> of(
            CheckedScheme scheme,
            ToDoubleFunction<Expr> values,
            AttributeCheck attributes,
            Function<Expr.Series, Series> series) {
        List<Expr.Series> tables = scheme.terms(Expr.Series.class);
        Map<Integer, Definition.Changing> factors = new TreeMap<>();
        for (int t = 0; t < scheme.moves().size(); t++) {
            Expr factor = scheme.moves().get(t).changing().orElse(null);
            if (factor != null) {
                if (!Algebra.attributes(factor).isEmpty()
                        && (attributes.nodes() == null || !attributes.isQuick(true))) {
                    return Optional.empty();
                }
                factors.put(
                        t,
                        new Definition.Changing(
                                people -> bounds(factor, leaf -> leaf(leaf, scheme, tables, values, people)),
                                new ChangingFactor(factor)
                                        .reads().stream()
                                                .filter(term -> term != Definition.Reads.GROUP)
                                                .toArray(Definition.Reads[]::new)));
            }
        }
        Scheme constants = scheme.constantsAt(values);
        Scheme whole = constants.with(t -> constants
                .transitions()
                .get(t)
                .with(rate -> factors.containsKey(t) ? rate.times(factors.get(t)) : rate));
        return Optional.of(new ChangingRates(
                new NodeRates(whole, null, null),
                attributes.nodes(),
                tables.stream().map(series).toList(),
                new Subsets(scheme.size()),
                null));
    }

    private static ChangingFormula.Value bounds(Expr formula, Function<Expr, ChangingFormula.Value> whole) {
        return IntervalStep.fold(
                formula,
                whole,
                (step, operands) -> (now, i, j) -> step.apply(
                        operands.stream().map(operand -> operand.at(now, i, j)).toList()));
    }

    private static ChangingFormula.Value leaf(
            Expr part,
            CheckedScheme scheme,
            List<Expr.Series> tables,
            ToDoubleFunction<Expr> values,
            NodeFormula.People people) {
        if (Algebra.changingTerm(part).isEmpty()) {
            NodeFormula.Value steady = AttributeCheck.at(part, values).on(people);
            return (now, i, j) -> now.of(steady.at(i, j));
        }
        // Before a run, a share within a subset or a group has the range of everyone's.
        int number = part instanceof Expr.Share share
                ? scheme.compartments().indexOf(share.compartment())
                : tables.indexOf(part);
        return (now, i, j) -> part instanceof Expr.Time
                ? now.time()
                : part instanceof Expr.Share ? now.share(number) : now.series(number);
    }
}
