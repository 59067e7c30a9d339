package org.epigraph.language.model;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.runtime.Network;

/** A network whose numbers may be formulas. Each argument is an Expr, String, Boolean or NetworkTerm. */
public record NetworkTerm(String form, Map<String, Object> arguments) {
    public Network at(ToDoubleFunction<Expr> value) {
        Network network = Network.of(form);
        for (Map.Entry<String, Object> argument : arguments.entrySet()) {
            String name = argument.getKey();
            if (argument.getValue() instanceof Expr formula) {
                network = network.with(name, value.applyAsDouble(formula));
            } else if (argument.getValue() instanceof NetworkTerm inner) {
                network = network.with(name, inner.at(value));
            } else if (argument.getValue() instanceof Boolean flag) {
                network = network.with(name, flag);
            } else {
                network = network.with(name, (String) argument.getValue());
            }
        }
        return network;
    }

    public Stream<Expr> formulas() {
        return arguments.values().stream()
                .flatMap(value -> value instanceof NetworkTerm inner
                        ? inner.formulas()
                        : value instanceof Expr formula ? Stream.of(formula) : Stream.empty());
    }
}
