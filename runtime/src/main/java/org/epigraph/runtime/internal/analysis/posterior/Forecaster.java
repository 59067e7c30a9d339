package org.epigraph.runtime.internal.analysis.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.fit.ObservedColumn;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Progress;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.FlowProbe;
import org.epigraph.runtime.internal.model.LastStep;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.ForecastResult;
import org.epigraph.runtime.internal.result.PosteriorResult;
import org.epigraph.runtime.internal.result.Spread;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Method;

/** Runs the draws of a sample in batches, and keeps the mean and the quantiles of everything that they give. */
public final class Forecaster {
    /** A batch holds about so many numbers. It does not go by the heap, so that the digits are the same everywhere. */
    private static final int BATCH_VALUES = 1 << 23;

    /** Fewer draws take less room than their summary. */
    private static final int LEAST_BATCH = Quantiles.SIZE;

    private static final int TASKS = 64;
    private static final int ENTRIES_IN_A_PIECE = 64;

    private final ModelInstance instance;
    private final PosteriorResult posterior;
    private final Subject subject;
    private final List<ObservedColumn> columns;
    private final double[] times;
    private final int draws;
    private final int width;
    private final int batch;
    private final Details details = new Details();
    private final Set<String> notesOfDraws = new LinkedHashSet<>();
    private Failures failures = Failures.NONE;

    /** For each entry of a row, whether some draw gave it a value. */
    private final boolean[] seen;

    public Forecaster(ModelInstance instance, PosteriorResult posterior, double[] times) {
        this.instance = instance;
        this.posterior = posterior;
        this.subject = subject(instance, posterior);
        this.columns = subject.columns(instance);
        this.times = times;
        this.draws = posterior.chains().length;
        double entries = Projections.width(instance, columns.size(), times.length);
        this.batch = (int) Math.min(draws, Math.max(LEAST_BATCH, BATCH_VALUES / entries));
        double kept = batch + (batch < draws ? Quantiles.SIZE + 8 : 0) + Spread.LEVELS.size() + 8;
        try {
            Limits.requireHeap(Double.BYTES * entries * kept, "the forecast");
        } catch (EpigraphException tooLarge) {
            throw Faults.limit(
                    tooLarge.getMessage(),
                    "take larger steps with `every`, or allow more memory, for example with EPIGRAPH_OPTS=-Xmx16g");
        }
        this.width = (int) entries;
        this.seen = new boolean[width];
    }

    private static Subject subject(ModelInstance instance, PosteriorResult posterior) {
        PosteriorResult.Origin origin = posterior.origin();
        List<Request> requests = instance.stated().requests();
        boolean hasFit = origin.fit() == Subject.NO_FIT
                || (origin.fit() < requests.size()
                        && requests.get(origin.fit()).listed(Definition.Observation.class).stream()
                                .map(Definition.Observation::column)
                                .toList()
                                .equals(posterior.columns().stream()
                                        .map(PosteriorResult.Column::name)
                                        .toList()));
        if (!origin.model().equals(instance.stated().name()) || !hasFit) {
            throw Faults.model(
                    "these draws are from another model, " + origin.model(),
                    "take them from this model's own `sample`");
        }
        return new Subject(origin.fit(), origin.table());
    }

    public ForecastResult run() {
        for (String name : instance.scenarioNames()) {
            ModelInstance scenario = instance.in(name);
            columns.forEach(column -> column.requireKnownTerms(scenario));
        }
        List<Spread> spreads = spreads();
        if (failures.count() == draws) {
            throw Faults.model(
                    "the model failed at every draw; the first time, " + failures.first(),
                    "give priors under which it can run");
        }
        describe(spreads);
        Iterator<Spread> entries = spreads.iterator();
        ForecastResult result = result(entries, Optional.empty(), details);
        List<ForecastResult> all = new ArrayList<>(List.of(result));
        for (String name : instance.scenarioNames()) {
            ForecastResult scenario = result(entries, Optional.of(name), new Details());
            details.scenario(name, scenario);
            all.add(scenario);
        }
        instance.outputNames().forEach(output -> noteIfUndefined(output, all));
        details.on(posterior.details().calendar());
        return result;
    }

    private ForecastResult result(Iterator<Spread> entries, Optional<String> scenario, Details own) {
        return new ForecastResult(
                instance.stated().name(),
                scenario,
                times,
                Projections.read(
                        entries,
                        instance,
                        columns.stream().map(ObservedColumn::name).toList(),
                        times.length),
                posterior.columns(),
                columns.stream()
                        .filter(column -> times.length > 1 && column.rowsCover(times[1]))
                        .map(ObservedColumn::name)
                        .toList(),
                cutShort(),
                own);
    }

    /** The targets that count a flow, if the last step is shorter than the others. */
    private List<String> cutShort() {
        if (!LastStep.isShort(times)) {
            return List.of();
        }
        return Stream.concat(
                        FlowProbe.outputsWithFlows(instance).stream(),
                        columns.stream()
                                .filter(ObservedColumn::countsFlow)
                                .map(column -> ForecastResult.predictedTarget(column.name())))
                .toList();
    }

    private void noteIfUndefined(String output, List<ForecastResult> results) {
        int[] undefined = IntStream.range(0, times.length)
                .filter(k -> results.stream()
                        .map(result ->
                                result.bands().outputs().get(output).values().get(k))
                        .anyMatch(spread -> Double.isNaN(spread.mean())))
                .toArray();
        if (undefined.length > 0) {
            details.note("the output " + output + " has no value at " + Numbers.count(undefined.length, "time")
                    + " in some draw, first at " + Numbers.text(times[undefined[0]])
                    + ", as after a division by 0; each draw's total and peak leave those out");
        }
    }

    private List<Spread> spreads() {
        Spread[] spreads = new Spread[width];
        if (batch == draws) {
            forEachEntry(rows(0), (sorted, entry) -> spreads[entry] = Quantiles.exact(sorted));
        } else {
            Quantiles[] summaries = Stream.generate(Quantiles::new).limit(width).toArray(Quantiles[]::new);
            for (int first = 0; first < draws; first += batch) {
                forEachEntry(rows(first), (sorted, entry) -> summaries[entry].add(sorted));
            }
            Arrays.setAll(spreads, entry -> summaries[entry].spread());
        }
        return Arrays.asList(spreads);
    }

    private void forEachEntry(List<double[]> rows, ObjIntConsumer<double[]> withSortedValues) {
        Workers.forEach(width, ENTRIES_IN_A_PIECE, (from, to) -> {
            double[] values = new double[rows.size()];
            for (int entry = from; entry < to; entry++) {
                for (int row = 0; row < values.length; row++) {
                    values[row] = rows.get(row)[entry];
                    seen[entry] |= Double.isFinite(values[row]);
                }
                Arrays.sort(values);
                withSortedValues.accept(values, entry);
            }
        });
    }

    private List<double[]> rows(int first) {
        int end = Math.min(draws, first + batch);
        int piece = Workers.pieces(end - first, TASKS);
        List<Projections> pieces = IntStream.iterate(first, from -> from < end, from -> from + piece)
                .mapToObj(from -> new Projections(
                        subject,
                        IntStream.range(from, Math.min(end, from + piece))
                                .mapToObj(posterior::draw)
                                .toList(),
                        from,
                        times,
                        posterior.origin().seed(),
                        1.0 / draws))
                .toList();
        Progress progress = Execution.current().progress();
        double before = progress.done();
        List<Projections.Rows> outcomes = instance.executor().run(instance, pieces);
        // Tasks on a cluster cannot tell of their own.
        progress.add(before + (end - first) / (double) draws - progress.done());
        failures = outcomes.stream().map(Projections.Rows::failures).reduce(failures, Failures::plus);
        outcomes.forEach(outcome -> notesOfDraws.addAll(outcome.notes()));
        return outcomes.stream().flatMap(outcome -> outcome.rows().stream()).toList();
    }

    private void describe(List<Spread> spreads) {
        details.field("draws", draws - failures.count()).field("failed", failures.count());
        String over = "over " + Numbers.count(draws - failures.count(), "draw");
        if (!Solvers.can(instance, Capability.DETERMINISTIC)) {
            details.line(over + ", with one run for each, so the bands hold the chance in the epidemic too");
        } else {
            details.line(over + "; the bands are of the expected course, without the chance in a single epidemic");
            if (!(instance.method() instanceof Method.Exact)) {
                details.note("the bands leave out the error of the closure `"
                        + instance.method().name() + "` itself");
            }
        }
        if (batch < draws) {
            details.line("the draws were too many to keep, so the quantiles come from a running summary");
        }
        if (failures.count() > 0) {
            details.note("the model failed at " + failures.count() + " of the " + draws
                    + " draws, which the bands leave out; the first time, " + failures.first());
        }
        long patchy = IntStream.range(0, width)
                .filter(entry -> seen[entry] && Double.isNaN(spreads.get(entry).mean()))
                .count();
        if (patchy > 0) {
            details.note("no band is given for " + Numbers.count(patchy, "value")
                    + " that some draws leave undefined, as after a division by 0");
        }
        notesOfDraws.forEach(details::note);
        posterior.columns().forEach(column -> column.misfit().ifPresent(details::note));
        describeIntervals();
    }

    private void describeIntervals() {
        if (times.length < 2) {
            return;
        }
        for (ObservedColumn column : columns) {
            if (!column.rowsCover(times[1])) {
                details.note(
                        "the predicted " + column.name() + " count the flow in each step of " + Numbers.text(times[1])
                                + ", and the rows of the data cover other intervals, so the two cannot be compared");
            }
        }
        LastStep.note(times, cutShort())
                .ifPresent(note -> details.note(note + "; the table `quantiles` leaves it out"));
    }
}
