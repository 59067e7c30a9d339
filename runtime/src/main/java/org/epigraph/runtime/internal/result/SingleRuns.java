package org.epigraph.runtime.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.scheme.Scheme;

/** The first few runs of an ensemble, each as it went. */
public record SingleRuns(List<Run> runs) {
    /** A row of shares for each time, and the values of each output. */
    public record Run(double[][] shares, Map<String, double[]> outputs) {
        /** Each compartment in square brackets, and then each output. */
        private Map<String, double[]> curves(Scheme scheme) {
            Map<String, double[]> curves = new LinkedHashMap<>();
            Compartments.shown(scheme)
                    .forEach(name -> curves.put("[" + name + "]", Compartments.curve(scheme, shares, name)));
            curves.putAll(outputs);
            return curves;
        }
    }

    public void addTo(Details details, Scheme scheme, double[] times) {
        details.field(
                        "singleRuns",
                        runs.stream()
                                .map(run -> Details.object(
                                        "fractions",
                                        Compartments.curves(scheme, run.shares()),
                                        "outputs",
                                        run.outputs()))
                                .toList())
                .table(new Table(
                        "runs",
                        List.of("run", "time", "quantity", "value"),
                        () -> IntStream.range(0, runs.size())
                                .boxed()
                                .flatMap(run -> runs.get(run).curves(scheme).entrySet().stream()
                                        .flatMap(curve -> IntStream.range(0, times.length)
                                                .mapToObj(k -> List.of(
                                                        run + 1, times[k], curve.getKey(), curve.getValue()[k]))))));
    }
}
