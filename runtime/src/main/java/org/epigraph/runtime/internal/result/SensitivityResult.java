package org.epigraph.runtime.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.epigraph.runtime.Sensitivity;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The outcome of {@code sensitivity}.
 *
 * @param burnsOut whether the level is the final size rather than the endemic share
 */
public record SensitivityResult(
        List<String> parameters, double[] values, List<Outcome> outcomes, boolean burnsOut, Details details)
        implements Sensitivity, Reported {
    /** An outcome this small is 0 to the stated accuracy, and has no elasticity. */
    private static final double ZERO = 1e-9;

    /** It has a derivative for each parameter, which is NaN where there is none. */
    public record Outcome(String name, double value, double[] derivatives) {}

    @Override
    public String analysis() {
        return "sensitivity";
    }

    private double elasticity(Outcome outcome, int parameter) {
        return Math.abs(outcome.value()) < ZERO
                ? Double.NaN
                : outcome.derivatives()[parameter] * values[parameter] / outcome.value() + 0.0;
    }

    private OptionalDouble find(String outcome, String parameter, ToDoubleBiFunction<Outcome, Integer> value) {
        if (!parameters.contains(parameter)
                || !List.of("R0", "growthRate", "level").contains(outcome)) {
            throw Faults.model(
                    "there is no derivative of `" + outcome + "` in `" + parameter + "`",
                    "the outcomes are R0, growthRate and level, and the parameters " + parameters);
        }
        return outcomes.stream()
                .filter(each -> each.name().equals(outcome))
                .mapToDouble(each -> value.applyAsDouble(each, parameters.indexOf(parameter)))
                .filter(Double::isFinite)
                .findAny();
    }

    @Override
    public OptionalDouble derivative(String outcome, String parameter) {
        return find(outcome, parameter, (each, k) -> each.derivatives()[k]);
    }

    @Override
    public OptionalDouble elasticity(String outcome, String parameter) {
        return find(outcome, parameter, this::elasticity);
    }

    private Map<String, Object> byOutcome(Function<Outcome, Object> value) {
        return Details.byName(outcomes.stream().map(Outcome::name).toList(), k -> value.apply(outcomes.get(k)));
    }

    @Override
    public Map<String, Object> ownFields() {
        return Details.object(
                "values",
                byOutcome(Outcome::value),
                "derivatives",
                byOutcome(each -> Details.byName(parameters, k -> each.derivatives()[k])),
                "elasticities",
                byOutcome(each -> Details.byName(parameters, k -> elasticity(each, k))));
    }

    @Override
    public List<String> ownLines() {
        DoubleFunction<String> shown =
                value -> Double.isNaN(value) ? "-" : Numbers.rounded(Math.abs(value) < ZERO ? 0 : value, 4);
        List<List<String>> cells = new ArrayList<>(List.of(Lists.join(
                List.of(""),
                outcomes.stream()
                        .map(each -> (each.name().equals("level")
                                        ? (burnsOut ? "final size" : "endemic")
                                        : each.name().replace("Rate", " rate"))
                                + " " + shown.apply(each.value()))
                        .toList())));
        IntStream.range(0, values.length)
                .forEach(k -> cells.add(Lists.join(
                        List.of(parameters.get(k)),
                        outcomes.stream()
                                .map(each -> shown.apply(each.derivatives()[k]) + " ("
                                        + shown.apply(elasticity(each, k)) + ")")
                                .toList())));
        return Lists.join(List.of("derivatives, with elasticities in brackets"), Compartments.aligned(cells));
    }

    @Override
    public List<Table> ownTables() {
        return List.of(new Table(
                "",
                List.of("outcome", "parameter", "derivative", "elasticity"),
                () -> outcomes.stream()
                        .flatMap(each -> IntStream.range(0, values.length)
                                .mapToObj(k -> List.of(
                                        each.name(), parameters.get(k), each.derivatives()[k], elasticity(each, k))))));
    }
}
