package org.epigraph.runtime.internal.analysis.decision;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.CourseSolver;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.OutputCurve;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definition;

/**
 * Works out the terms of a goal and its condition: parameters, R0, the final size, and the peaks and totals of outputs.
 *
 * @param times those of the outputs; none are needed if no term has an output
 */
public record GoalTerms(Definition.Goal goal, double[] times) {
    public static final String R0 = "<R0>";
    public static final String SIZE = "<size>";

    private static final Pattern OF_OUTPUT = Pattern.compile("(peak|total)\\((.*)\\)");

    public static boolean readsOutput(String term) {
        return OF_OUTPUT.matcher(term).matches();
    }

    /** Whether a term is something that the model gives, and not one of its parameters. */
    public static boolean isOutcome(String term) {
        return term.equals(R0) || term.equals(SIZE) || readsOutput(term);
    }

    boolean runsTheModel() {
        return Stream.of(goal.terms()).anyMatch(GoalTerms::isOutcome);
    }

    boolean hasReproductionNumber() {
        return List.of(goal.terms()).contains(R0);
    }

    /** Of the terms' values those that are no parameters, under the names that the language has for them. */
    Map<String, Double> outcomes(double[] values) {
        Map<String, Double> outcomes = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            if (isOutcome(goal.terms()[k])) {
                outcomes.put(goal.terms()[k].replaceAll("[<>]", ""), values[k]);
            }
        }
        return outcomes;
    }

    double[] at(ModelInstance model) {
        // Values that the model refuses are no answer, even if no term looks at what is wrong.
        model.seeding();
        model.reachability();
        Map<String, OutputCurve> curves =
                Stream.of(goal.terms()).anyMatch(GoalTerms::readsOutput) ? curves(model) : Map.of();
        double[] values = Stream.of(goal.terms())
                .mapToDouble(term -> value(term, model, curves))
                .toArray();
        // A comparison with such a value is false, so its negation would pass for a condition that is met.
        outcomes(values).forEach((name, value) -> {
            if (Double.isNaN(value)) {
                throw Faults.model("`" + name + "` has no value", "look for a division by 0 in the output");
            }
        });
        return values;
    }

    private Map<String, OutputCurve> curves(ModelInstance model) {
        CourseSolver solver = Solvers.course(model);
        Function<String, OutputCurve> curve = Solvers.can(model, Capability.DETERMINISTIC)
                ? solver.readings(model, times, 0)::output
                : solver.simulate(model, times, false).details().outputs()::curve;
        return model.outputNames().stream().collect(Collectors.toMap(name -> name, curve));
    }

    private static double value(String term, ModelInstance model, Map<String, OutputCurve> curves) {
        Matcher output = OF_OUTPUT.matcher(term);
        if (output.matches()) {
            OutputCurve curve = curves.get(output.group(2));
            return output.group(1).equals("peak") ? curve.peak() : curve.total();
        }
        if (term.equals(SIZE)) {
            Solvers.require(model, Capability.FINAL_SIZE);
            return Solvers.longRun(model).finalSize(model).size();
        }
        if (term.equals(R0)) {
            return Solvers.threshold(model)
                    .onset(model)
                    .reproductionNumber()
                    .orElseThrow(() -> Faults.model(
                            "R0 is infinite, or the closure has none", "see what `threshold` says at these values"));
        }
        return model.get(term);
    }
}
