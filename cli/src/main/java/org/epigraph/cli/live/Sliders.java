package org.epigraph.cli.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.runtime.internal.result.Details;

/** The values that the user is trying in place of the file's. */
final class Sliders {
    private final Map<String, Double> tried = new HashMap<>();
    private CheckedModel model;

    /** A value is given up once the text has another for that parameter. */
    void follow(CheckedModel next) {
        CheckedModel before = model;
        model = next;
        tried.keySet()
                .removeIf(name ->
                        !before.name().equals(next.name()) || !own(before, name).equals(own(next, name)));
    }

    private static Optional<Expr.Parameter> parameter(CheckedModel model, String name) {
        return model.bindings().settable().stream()
                .filter(parameter -> model.bindings().key(parameter).equals(name))
                .findFirst();
    }

    private static Optional<Double> own(CheckedModel model, String name) {
        return parameter(model, name).map(model.bindings().values(Map.of())::applyAsDouble);
    }

    Optional<Expr.Parameter> parameter(String name) {
        return parameter(model, name);
    }

    void set(String name, double value) {
        parameter(name).ifPresent(any -> tried.put(name, value));
    }

    void reset() {
        tried.clear();
    }

    Map<String, Double> tried() {
        return Map.copyOf(tried);
    }

    /** Parameters that are defined by others follow them. */
    ToDoubleFunction<Expr> values() {
        return model.bindings()
                .values(tried.entrySet().stream()
                        .collect(Collectors.toMap(
                                entry -> parameter(entry.getKey()).orElseThrow(), Map.Entry::getValue)));
    }

    List<Map<String, Object>> fields() {
        ToDoubleFunction<Expr> own = model.bindings().values(Map.of());
        ToDoubleFunction<Expr> now = values();
        return model.bindings().settable().stream()
                .map(parameter -> Details.object(
                        "name",
                        model.bindings().key(parameter),
                        "value",
                        now.applyAsDouble(parameter),
                        "own",
                        own.applyAsDouble(parameter),
                        "isWhole",
                        own.applyAsDouble(parameter) >= 10 && own.applyAsDouble(parameter) % 1 == 0))
                .toList();
    }
}
