package org.epigraph.runtime.internal.analysis.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.engine.Onset;
import org.epigraph.runtime.internal.engine.search.CriticalValue;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Limitation;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Numbers;

/** Where in the plane of two parameters a small infection starts to grow. */
public final class ThresholdLine {
    private static final int SIDE = 21;

    private final ModelInstance instance;
    private final String parameter;
    private final String second;
    private final List<String> faults = new ArrayList<>();

    /** An event at time 0 counts towards the threshold and a later one does not, so moving one would fake a line. */
    private boolean movesEvent;

    public ThresholdLine(ModelInstance instance, String parameter, String second) {
        this.instance = instance;
        this.parameter = parameter;
        this.second = second;
    }

    /** Its pieces within a lattice; empty if the model has no threshold, and the details then say why. */
    public Optional<List<List<double[]>>> within(double[] values, double[] secondValues, Details details) {
        Optional<Limitation> barred = Solvers.barring(instance, Capability.THRESHOLD);
        if (barred.isPresent()) {
            details.line("there is no threshold line: " + barred.get().reason());
            return Optional.empty();
        }
        Contour contour = new Contour(thinned(values), thinned(secondValues), this::excess);
        if (movesEvent) {
            details.line("there is no threshold line: a swept parameter sets the time of an `at`, and the threshold"
                    + " holds only for the parameters of time 0");
            return Optional.empty();
        }
        if (contour.heights().allMatch(Double::isNaN)) {
            details.line("there is no threshold line: " + faults.get(0));
            return Optional.empty();
        }
        List<List<double[]>> lines = contour.lines();
        if (!faults.isEmpty()) {
            details.note("the threshold line may lack some points: " + faults.get(0));
        } else if (lines.isEmpty()) {
            details.line("the threshold was not met in this range: a small infection "
                    + (contour.heights().anyMatch(height -> height > 0) ? "grows" : "does not grow")
                    + " at all points that were tried");
        }
        double[] point = lines.isEmpty()
                ? new double[] {values[values.length / 2], secondValues[secondValues.length / 2]}
                : lines.get(0).get(lines.get(0).size() / 2);
        DiseaseFreeNote.add(
                "the threshold", instance.with(Map.of(parameter, point[0], second, point[1])), parameter, details);
        return Optional.of(lines);
    }

    private static double[] thinned(double[] values) {
        int count = Math.min(SIDE, values.length);
        return IntStream.range(0, count)
                .mapToDouble(k -> values[k * (values.length - 1) / Math.max(1, count - 1)])
                .toArray();
    }

    private static List<List<Double>> timetable(ModelInstance model) {
        return model.events().stream()
                .map(event -> List.of(event.time(), event.every()))
                .toList();
    }

    /** It has the sign of the growth rate. R0 serves where there is one, since it costs less. */
    private double excess(double value, double secondValue) {
        try {
            return Execution.current().job().call(() -> {
                Execution.stopIfCancelled();
                ModelInstance there = instance.with(Map.of(parameter, value, second, secondValue));
                movesEvent |= !timetable(there).equals(timetable(instance));
                if (movesEvent) {
                    return Double.NaN;
                }
                Onset onset = Solvers.threshold(there).onset(there);
                if (onset.reproductionNumber().isEmpty()) {
                    return onset.growthRate().orElse(-1);
                }
                double excess =
                        CriticalValue.excessOf(onset.reproductionNumber().getAsDouble());
                return Math.abs(excess) < 1e-13 ? 0 : excess;
            });
        } catch (EpigraphException fault) {
            faults.add("at " + parameter + " = " + Numbers.text(value) + ", " + second + " = "
                    + Numbers.text(secondValue) + ", " + fault.getMessage());
            return Double.NaN;
        }
    }
}
