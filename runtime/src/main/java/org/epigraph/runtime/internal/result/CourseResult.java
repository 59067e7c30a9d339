package org.epigraph.runtime.internal.result;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Course;
import org.epigraph.runtime.internal.model.FlowProbe;
import org.epigraph.runtime.internal.model.LastStep;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;

/**
 * The course over time.
 *
 * @param shares a row for each time
 * @param flows for each transition, its cumulative flow at each time
 */
public record CourseResult(
        Scheme scheme,
        double[] times,
        double[][] shares,
        Peak peak,
        double[][] flows,
        Optional<Sampling> sampling,
        Details details)
        implements Course, Reported {
    /** The greatest infected total. It is not {@code reached} if the infected are still rising at the last time. */
    public record Peak(double time, double value, boolean reached) {
        String text(Calendar calendar) {
            String share = Compartments.share(value);
            String when = Numbers.rounded(time, 5) + (calendar.exists() ? " (" + calendar.day(time) + ")" : "");
            return reached
                    ? "the infected peak at " + share + ", at time " + when
                    : "the infected are still rising at time " + when + ", when they are " + share;
        }
    }

    /** For a mean over runs: its standard errors, and the band that holds 95% of the runs; a row for each time. */
    public record Sampling(
            int runs, double[][] standardErrors, double[][] lower, double[][] upper, SingleRuns singleRuns) {}

    /** A course without runs, with the model's outputs. */
    public static CourseResult of(ModelInstance instance, Readings readings, Peak peak, Details details) {
        Scheme scheme = instance.scheme();
        List<String> names = instance.outputNames();
        details.outputs(new Outputs(
                readings.times(), List.of(), Details.byName(names, k -> List.of(readings.output(names.get(k))))));
        readings.notes().forEach(details::note);
        LastStep.note(readings.times(), FlowProbe.outputsWithFlows(instance)).ifPresent(details::note);
        names.forEach(
                name -> details.avertable(name, details.outputs().curve(name).total()));
        return new CourseResult(
                scheme,
                readings.times(),
                Stream.of(readings.rows())
                        .map(row -> Arrays.copyOf(row, scheme.size()))
                        .toArray(double[][]::new),
                peak,
                IntStream.range(0, scheme.transitions().size())
                        .mapToObj(t -> Compartments.column(readings.rows(), scheme.size() + t))
                        .toArray(double[][]::new),
                Optional.empty(),
                details);
    }

    @Override
    public double[] output(String name) {
        return details.outputs().curve(name).values().clone();
    }

    @Override
    public Course scenario(String name) {
        return (Course) details.requireScenario(name);
    }

    @Override
    public double averted(String output) {
        return details.requireAverted(output);
    }

    @Override
    public List<Headline> headlines() {
        return Lists.join(
                List.of(new Headline("peak [infected]", peak.value())),
                details.outputs().headlines());
    }

    @Override
    public double[] times() {
        return times.clone();
    }

    public double standardError(int time, int compartment) {
        return sampling.map(noise -> noise.standardErrors()[time][compartment]).orElse(0.0);
    }

    @Override
    public String analysis() {
        return "simulate";
    }

    @Override
    public double[] fractions(String compartment) {
        return Compartments.curve(scheme, shares, compartment);
    }

    @Override
    public double[] fractions(String compartment, String group) {
        return details.requireGroups().fractions(compartment, group);
    }

    @Override
    public double[] incidence(String from, String to) {
        return total(
                Arrays.stream(Stages.between(scheme, Compartments.index(scheme, from), Compartments.index(scheme, to)))
                        .boxed()
                        .toList());
    }

    private double[] total(List<Integer> transitions) {
        double[] total = new double[times.length];
        transitions.forEach(t -> Vectors.addScaled(total, 1, flows[t]));
        return total;
    }

    private Map<String, double[]> incidences() {
        Map<String, double[]> all = new LinkedHashMap<>();
        Stages.transitions(scheme).forEach((name, parts) -> all.put(name, total(parts)));
        return all;
    }

    @Override
    public double[] firings(int line) {
        return details.firings().stream()
                .filter(firing -> firing.line() == line)
                .mapToDouble(Firings.Firing::time)
                .toArray();
    }

    @Override
    public double peakTime() {
        return peak.time();
    }

    @Override
    public double peakValue() {
        return peak.value();
    }

    @Override
    public Map<String, Object> ownFields() {
        return Details.object(
                "time", times,
                "fractions", Compartments.curves(scheme, shares),
                "peak", Details.object("time", peak.time(), "value", peak.value(), "reached", peak.reached()),
                "incidence", incidences());
    }

    @Override
    public List<String> ownLines() {
        return Lists.join(
                List.of(peak.text(details.calendar())),
                Compartments.excerpt(scheme, "time", times, shares, details.calendar()));
    }

    @Override
    public List<Table> ownTables() {
        Map<String, double[]> incidences = incidences();
        return List.of(
                Compartments.table("", scheme, "time", times, shares),
                new Table(
                        "incidence",
                        List.of("time", "transition", "cumulative"),
                        () -> IntStream.range(0, times.length)
                                .boxed()
                                .flatMap(k -> incidences.entrySet().stream()
                                        .map(flow -> List.of(times[k], flow.getKey(), flow.getValue()[k])))));
    }
}
