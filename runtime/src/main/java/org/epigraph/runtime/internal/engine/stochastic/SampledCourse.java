package org.epigraph.runtime.internal.engine.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.model.FlowProbe;
import org.epigraph.runtime.internal.model.LastStep;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.OutputCurve;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.GroupShares;
import org.epigraph.runtime.internal.result.Outputs;
import org.epigraph.runtime.internal.result.SingleRuns;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Event;

/** {@code simulate} under the closure {@code stochastic}: the means over the runs, their spread, and a few of the runs. */
final class SampledCourse {
    private final ModelInstance instance;
    private final Scheme scheme;
    private final double[] times;
    private final Census census;
    private final Trial.OverTime trial;
    private final Ensemble<Trial.Path> ensemble;
    private final int runs;
    private final Details details;

    SampledCourse(ModelInstance instance, double[] times, Details details) {
        this.instance = instance;
        this.scheme = instance.scheme();
        this.times = times;
        this.census = new Census(instance);
        this.trial = new Trial.OverTime(times);
        this.ensemble = Ensemble.digested(instance, trial);
        this.runs = Ensemble.runs(instance);
        this.details = details;
    }

    /** One statistic of each value of a run, by its index in a digest. */
    private double[] statistic(int index) {
        return ensemble.digests().stream().mapToDouble(digest -> digest[index]).toArray();
    }

    private double[][] shares(double[] values) {
        return IntStream.range(0, times.length)
                .mapToObj(k -> Arrays.copyOfRange(values, k * census.width, k * census.width + scheme.size()))
                .toArray(double[][]::new);
    }

    private OutputCurve output(double[] values, int number) {
        int length = times.length + OutputCurve.SUMMARIES;
        int start = times.length * census.width + number * length;
        return OutputCurve.ofEntries(Arrays.copyOfRange(values, start, start + length));
    }

    CourseResult result() {
        double[][] means = shares(statistic(0));
        PeakWatch peak = new PeakWatch();
        IntStream.range(0, times.length).forEach(k -> peak.point(times[k], scheme.infectedTotal(means[k])));
        int transitions = scheme.transitions().size();
        double people = instance.graph().size();
        double[][] flows = IntStream.range(0, transitions)
                .mapToObj(t -> IntStream.range(0, times.length)
                        .mapToDouble(k -> ensemble.tallies()[k * transitions + t] / people / runs)
                        .toArray())
                .toArray(double[][]::new);
        long events = Arrays.stream(ensemble.tallies(), (times.length - 1) * transitions, times.length * transitions)
                .sum();
        details.field("eventCount", events);
        CourseResult.Sampling sampling = addSpread();
        addExtinct();
        addOutputs();
        instance.grouping()
                .ifPresent(groups -> details.groups(new GroupShares(
                        scheme,
                        groups,
                        "time",
                        times,
                        IntStream.range(0, times.length)
                                .mapToObj(k ->
                                        census.row(entry -> ensemble.digests().get(k * census.width + entry), null))
                                .toList())));
        trial.firings(instance).report(ensemble.tallies(), runs, details);
        // A model that the first release could run keeps the meaning that this field had there.
        if (instance.events().stream()
                .noneMatch(event -> event.isTrigger()
                        || event.repeats()
                        || event.isTemporary()
                        || event.action() instanceof Event.Move)) {
            details.field("events", events);
        }
        sampling.singleRuns().addTo(details, scheme, times);
        return new CourseResult(scheme, times, means, peak.peak(), flows, Optional.of(sampling), details);
    }

    private CourseResult.Sampling addSpread() {
        double[][] errors = shares(statistic(1));
        List<String> shown = Compartments.shown(scheme);
        List<double[]> digests = ensemble.digests();
        int width = census.width;
        details.field("standardError", Compartments.curves(scheme, errors))
                .field("quantiles", Statistic.quantiles(index -> Compartments.curves(scheme, shares(statistic(index)))))
                .line(StochasticSolver.noise(
                        instance,
                        Arrays.stream(errors).mapToDouble(Vectors::maxAbs).max().orElseThrow()))
                .table(new Table(
                        "bands",
                        Lists.join(
                                List.of("time", "compartment", "mean", "standardError"),
                                Statistic.LEVELS.stream()
                                        .map(level -> "q" + Numbers.text(level))
                                        .toList()),
                        () -> IntStream.range(0, times.length * width)
                                .filter(entry -> entry % width < shown.size())
                                .mapToObj(entry -> Lists.join(
                                        List.of(times[entry / width], shown.get(entry % width)),
                                        Arrays.stream(digests.get(entry))
                                                .boxed()
                                                .toList()))));
        SingleRuns singles = new SingleRuns(ensemble.records().stream()
                .limit(Trial.OverTime.SHOWN)
                .map(run -> new SingleRuns.Run(
                        shares(run.shown()),
                        Details.byName(
                                instance.outputNames(),
                                k -> output(run.shown(), k).values())))
                .toList());
        return new CourseResult.Sampling(
                runs, errors, shares(statistic(2)), shares(statistic(1 + Statistic.LEVELS.size())), singles);
    }

    private void addExtinct() {
        int start = times.length * scheme.transitions().size();
        double[] extinct = Arrays.stream(ensemble.tallies(), start, start + times.length)
                .mapToDouble(count -> (double) count / runs)
                .toArray();
        details.field("extinct", extinct)
                .table(new Table(
                        "extinct",
                        List.of("time", "extinct"),
                        () -> IntStream.range(0, times.length).mapToObj(k -> List.of(times[k], extinct[k]))));
    }

    private void addOutputs() {
        List<String> names = instance.outputNames();
        List<double[]> statistics = IntStream.range(0, names.isEmpty() ? 0 : 2 + Statistic.LEVELS.size())
                .mapToObj(this::statistic)
                .toList();
        details.outputs(new Outputs(
                times,
                Statistic.LEVELS,
                Details.byName(
                        names,
                        k -> statistics.stream()
                                .map(values -> output(values, k))
                                .toList())));
        ensemble.records().stream()
                .flatMap(run -> run.notes().stream())
                .distinct()
                .forEach(details::note);
        LastStep.note(times, FlowProbe.outputsWithFlows(instance)).ifPresent(details::note);
        IntStream.range(0, names.size())
                .forEach(k -> details.avertable(
                        names.get(k),
                        ensemble.records().stream()
                                .mapToDouble(run -> run.totals()[k])
                                .toArray()));
    }
}
