package org.epigraph.runtime.internal.result;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.epigraph.runtime.Optimum;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The best values of some parameters.
 *
 * @param bounds the least and the greatest value of each parameter
 * @param found empty if nothing met the condition
 * @param scan the first look over the whole range; for one or two parameters a lattice, in which the last runs fastest
 */
public record OptimumResult(
        String analysis,
        List<String> parameters,
        List<double[]> bounds,
        Optional<Point> found,
        List<Point> scan,
        Details details)
        implements Optimum, Reported {
    /** The goal is NaN where the model failed. */
    public record Point(double[] values, double goal, boolean feasible) {}

    private double best(int parameter) {
        return found.map(point -> point.values()[parameter]).orElse(Double.NaN);
    }

    @Override
    public Map<String, Double> best() {
        Map<String, Double> best = new LinkedHashMap<>();
        for (int k = 0; found.isPresent() && k < parameters.size(); k++) {
            best.put(parameters.get(k), best(k));
        }
        return best;
    }

    @Override
    public OptionalDouble value() {
        return found.stream().mapToDouble(Point::goal).findAny();
    }

    @Override
    public Map<String, Object> ownFields() {
        return Details.object(
                "best", Details.byName(parameters, this::best), "value", value(), "feasible", found.isPresent());
    }

    @Override
    public List<String> ownLines() {
        if (found.isEmpty()) {
            return List.of("no values were found that meet the condition");
        }
        return List.of("the " + (analysis.equals("maximise") ? "greatest" : "least") + " value is "
                + Numbers.brief(found.get().goal()) + ", at " + Numbers.named(best(), 5));
    }

    @Override
    public List<Table> ownTables() {
        List<String> outcomes = List.of("goal", "feasible");
        List<String> inputs = parameters.stream()
                .map(name -> outcomes.contains(name) ? "parameter." + name : name)
                .toList();
        return List.of(
                new Table(
                        "",
                        List.of("parameter", "best", "from", "to", "value"),
                        () -> IntStream.range(0, parameters.size())
                                .mapToObj(k -> List.of(
                                        parameters.get(k),
                                        best(k),
                                        bounds.get(k)[0],
                                        bounds.get(k)[1],
                                        value().orElse(Double.NaN)))),
                new Table(
                        "scan",
                        Lists.join(inputs, outcomes),
                        () -> scan.stream()
                                .map(point -> Lists.<Object>join(
                                        Arrays.stream(point.values()).boxed().toList(),
                                        List.of(point.goal(), point.feasible())))));
    }
}
