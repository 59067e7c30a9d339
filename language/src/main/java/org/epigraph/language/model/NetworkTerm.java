package org.epigraph.language.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.forms.Networks;

/** A network whose numbers may be formulas. Each argument is an Expr, String, Boolean or NetworkTerm. */
public record NetworkTerm(String form, Map<String, Object> arguments) {
    public Network at(ToDoubleFunction<Expr> value) {
        Map<String, Object> values = new LinkedHashMap<>(arguments);
        values.replaceAll((name, argument) -> argument instanceof Expr formula
                ? (Object) value.applyAsDouble(formula)
                : argument instanceof NetworkTerm inner ? inner.at(value) : argument);
        return Networks.of(form, values);
    }

    public Stream<Expr> formulas() {
        return arguments.values().stream()
                .flatMap(value -> value instanceof NetworkTerm inner
                        ? inner.formulas()
                        : value instanceof Expr formula ? Stream.of(formula) : Stream.empty());
    }
}
