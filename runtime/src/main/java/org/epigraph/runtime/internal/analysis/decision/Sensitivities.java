package org.epigraph.runtime.internal.analysis.decision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.Onset;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.SensitivityResult;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;

/** The derivatives of every outcome that a model has. */
public final class Sensitivities {
    private final ModelInstance instance;
    private final List<String> parameters;
    private final List<SensitivityResult.Outcome> outcomes = new ArrayList<>();
    private final Details details = new Details();
    private final Map<Inputs, Onset> onsets = new HashMap<>();

    private Sensitivities(ModelInstance instance, List<String> parameters) {
        this.instance = instance;
        this.parameters = parameters;
    }

    public static SensitivityResult of(ModelInstance instance, List<String> parameters) {
        if (parameters.isEmpty()) {
            throw Faults.model(
                    "no parameter is named", "its parameters are " + String.join(", ", instance.parameterNames()));
        }
        return new Sensitivities(instance, parameters.stream().distinct().toList()).run();
    }

    private Onset onset(ModelInstance model) {
        return onsets.computeIfAbsent(
                model.inputs(), key -> Solvers.threshold(model).onset(model));
    }

    private SensitivityResult run() {
        double[] values = parameters.stream().mapToDouble(instance::get).toArray();
        Optional<EpigraphException> noOnset = Faults.of(() -> onset(instance).growthRate());
        Optional<EpigraphException> noLevel = Faults.of(() -> {
            if (noOnset.isEmpty()) {
                add(
                        "R0",
                        model -> onset(model).reproductionNumber().orElse(Double.NaN),
                        onset(instance)::reproductionSlope);
                add("growthRate", model -> onset(model).growthRate().orElse(Double.NaN), onset(instance)::growthSlope);
            }
            add("level", Solvers::level, parameter -> Solvers.longRun(instance).levelSlope(instance, parameter));
        });
        if (outcomes.isEmpty()) {
            throw noLevel.or(() -> noOnset).orElseThrow();
        }
        noOnset.ifPresent(fault -> details.note("there is no R0 or growth rate: " + fault.getMessage()));
        noLevel.ifPresent(fault -> details.note("there is no level: " + fault.getMessage()));
        return new SensitivityResult(
                parameters, values, outcomes, instance.reachability().hasFinalSize(), details);
    }

    private void add(
            String name, ToDoubleFunction<ModelInstance> outcome, Function<String, OptionalDouble> fromEquations) {
        double own = Execution.current().job().call(() -> outcome.applyAsDouble(instance));
        if (Double.isNaN(own)) {
            return;
        }
        double[] derivatives = parameters.stream()
                .mapToDouble(parameter -> {
                    Slope slope = Execution.current().job().call(() -> slope(parameter, own, outcome, fromEquations));
                    Execution.current().progress().add(1.0 / 3 / parameters.size());
                    onsets.keySet().retainAll(Set.of(instance.inputs()));
                    if (!slope.reason().isEmpty()) {
                        details.note(name + " has no derivative in " + parameter + ": " + slope.reason());
                    } else if (slope.value() == 0 && changesFurtherOff(parameter, own, outcome)) {
                        details.note(name + " is level in " + parameter + " only close by; a larger change moves it");
                    }
                    return slope.value();
                })
                .toArray();
        outcomes.add(new SensitivityResult.Outcome(name, own, derivatives));
    }

    /**
     * Whether an outcome with a derivative of 0 changes over a larger distance, as it does with the day of a change in
     * discrete time.
     */
    private boolean changesFurtherOff(String parameter, double own, ToDoubleFunction<ModelInstance> outcome) {
        try {
            return Execution.current()
                    .job()
                    .call(() -> DoubleStream.of(0.7, 1.4)
                            .map(factor ->
                                    outcome.applyAsDouble(instance.with(parameter, factor * instance.get(parameter))))
                            .anyMatch(other -> Math.abs(other - own) > 1e-6 * (1 + Math.abs(own))));
        } catch (EpigraphException refused) {
            return false;
        }
    }

    private Slope slope(
            String parameter,
            double own,
            ToDoubleFunction<ModelInstance> outcome,
            Function<String, OptionalDouble> fromEquations) {
        try {
            return Slope.of(
                    instance.get(parameter),
                    own,
                    value -> outcome.applyAsDouble(instance.with(parameter, value)),
                    value -> instance.allows(parameter, value),
                    () -> fromEquations.apply(parameter));
        } catch (EpigraphException fault) {
            return new Slope(Double.NaN, "close by, " + fault.getMessage());
        }
    }
}
