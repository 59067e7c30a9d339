package org.epigraph.cli.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.result.Details;

/** The values that the user is trying in place of the file's. */
final class Sliders {
    private Variant tried = Variant.NONE;
    private CheckedModel model;

    /**
     * Switches to a newly checked model. A slider's value is dropped if the text has changed that parameter's value.
     */
    void follow(CheckedModel next) {
        CheckedModel before = model;
        Variant earlier = tried;
        model = next;
        reset();
        earlier.values().forEach((parameter, value) -> {
            String name = before.bindings().key(parameter);
            if (before.name().equals(next.name()) && own(before, name).equals(own(next, name))) {
                set(name, value);
            }
        });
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
        parameter(name).ifPresent(parameter -> tried = tried.with(parameter, value));
    }

    void reset() {
        tried = Variant.NONE;
    }

    Inputs inputs() {
        return tried.inputs(model.bindings());
    }

    /** The value of any formula at the sliders' positions. Parameters that are defined by others follow them. */
    ToDoubleFunction<Expr> values() {
        return model.bindings().values(tried.values());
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
