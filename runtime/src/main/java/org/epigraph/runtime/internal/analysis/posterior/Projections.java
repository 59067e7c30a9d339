package org.epigraph.runtime.internal.analysis.posterior;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.fit.ObservedColumn;
import org.epigraph.runtime.internal.engine.PeakWatch;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.OutputCurve;
import org.epigraph.runtime.internal.model.Readings;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.result.Compartments;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.ForecastResult;
import org.epigraph.runtime.internal.result.Spread;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.SplitMix;

/**
 * Runs the model and each of its scenarios at some draws. A draw's numbers make one row, with a block for the model and
 * one for each scenario, as {@link #read} takes them apart again. A draw that fails anywhere has no row, so that all
 * scenarios rest on the same draws.
 *
 * @param first the number of the first draw, which is also that of its run where the course is random
 * @param progress the part of the whole job that one draw is
 */
record Projections(
        Subject subject, List<Map<String, Double>> draws, int first, double[] times, long seed, double progress)
        implements Task<Projections.Rows> {
    record Rows(List<double[]> rows, Failures failures, Set<String> notes) implements Serializable {}

    /** The length of a row. */
    static double width(ModelInstance instance, int columns, int times) {
        double curves = Compartments.shown(instance.scheme()).size()
                + 1.0
                + instance.outputNames().size()
                + columns;
        return (1 + instance.scenarioNames().size())
                * (curves * times + 1 + 3 * instance.outputNames().size());
    }

    @Override
    public Rows run(ModelInstance instance) {
        List<ObservedColumn> columns = subject.columns(instance);
        List<double[]> rows = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        Failures failures = Failures.NONE;
        for (int k = 0; k < draws.size(); k++) {
            int draw = k;
            Execution.stopIfCancelled();
            try {
                // A job of its own, so that one course does not count as the whole of the progress.
                rows.add(Execution.current()
                        .job()
                        .call(() -> row(instance.with(draws.get(draw)), columns, first + draw, notes)));
            } catch (EpigraphException fault) {
                failures = failures.plus(Failures.of(draws.get(k), fault.getMessage()));
            }
            Execution.current().progress().add(progress);
        }
        return new Rows(rows, failures, notes);
    }

    private double[] row(ModelInstance model, List<ObservedColumn> columns, int draw, Set<String> notes) {
        DoubleBuffer row = DoubleBuffer.allocate((int) width(model, columns.size(), times.length));
        List<OutputCurve> own = block(model, columns, draw, row, notes);
        own.forEach(output -> row.put(0));
        for (String name : model.scenarioNames()) {
            try {
                List<OutputCurve> other = block(model.in(name), columns, draw, row, notes);
                IntStream.range(0, own.size())
                        .forEach(k -> row.put(own.get(k).total() - other.get(k).total()));
            } catch (EpigraphException fault) {
                throw Faults.inScenario(name, fault);
            }
        }
        return row.array();
    }

    /** Writes all of a block but what is averted, and returns the outputs. */
    private List<OutputCurve> block(
            ModelInstance model, List<ObservedColumn> columns, int draw, DoubleBuffer row, Set<String> notes) {
        PeakWatch peak = new PeakWatch();
        Readings course = Solvers.course(model).readings(model, times, draw, peak);
        for (String compartment : Compartments.shown(model.scheme())) {
            row.put(Compartments.curve(model.scheme(), course.rows(), compartment));
        }
        double[] infected = Stream.of(course.rows())
                .mapToDouble(model.scheme()::infectedTotal)
                .toArray();
        row.put(infected).put(peak.peak().value());
        SplitMix noise = new SplitMix(seed, 1L + draw);
        columns.forEach(column -> row.put(column.predict(model, times, course.rows(), noise.nextLong())));
        notes.addAll(course.notes());
        List<OutputCurve> outputs =
                model.outputNames().stream().map(course::output).toList();
        outputs.forEach(output -> row.put(output.values()).put(output.total()).put(output.peak()));
        return outputs;
    }

    /** Takes the next block from the spreads of a row's entries. */
    static ForecastResult.Bands read(
            Iterator<Spread> entries, ModelInstance instance, List<String> columns, int times) {
        Supplier<List<Spread>> curve =
                () -> Stream.generate(entries::next).limit(times).toList();
        List<String> outputs = instance.outputNames();
        return new ForecastResult.Bands(
                Details.byName(Compartments.shown(instance.scheme()), c -> curve.get()),
                curve.get(),
                entries.next(),
                Details.byName(columns, c -> curve.get()),
                Details.byName(outputs, k -> new ForecastResult.Output(curve.get(), entries.next(), entries.next())),
                Details.byName(outputs, k -> entries.next()));
    }
}
