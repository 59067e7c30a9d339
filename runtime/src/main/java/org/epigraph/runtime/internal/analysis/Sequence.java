package org.epigraph.runtime.internal.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Fit;
import org.epigraph.runtime.internal.analysis.posterior.Subject;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;

/**
 * A model's own analyses, in whatever order they are asked for. Those after a {@code fit} use its estimates, a
 * {@code sample} its likelihood, and a {@code forecast} the draws of the last sample.
 */
public final class Sequence {
    private static final int NONE = Subject.NO_FIT;
    private static final String FIT = "fit";
    private static final String SAMPLE = "sample";
    private static final String FORECAST = "forecast";

    private final ModelInstance start;

    /** By number, the result of each fit and sample that has ended; empty if it failed. */
    private final Map<Integer, Optional<Reported>> ended = new HashMap<>();

    /** By the number of each fit that has converged, the model at its estimates. */
    private final Map<Integer, ModelInstance> fitted = new HashMap<>();

    public Sequence(ModelInstance start) {
        this.start = start;
    }

    /** As it is before any fit. */
    public ModelInstance instance() {
        return start;
    }

    /** As the analysis with this number sees it. Any fit before it must have been run. */
    public ModelInstance instance(int number) {
        int fit = estimatedBy(number);
        if (fit != NONE && !fitted.containsKey(fit)) {
            throw Faults.model(
                    "this analysis needs the estimates of the `fit` before it, which has none",
                    "mend that fit, or put this before it");
        }
        return fit == NONE ? start : fitted.get(fit);
    }

    /** The fit whose estimates it uses. Draws take the place of those of the fit that they rest on. */
    private int estimatedBy(int number) {
        int fit = last(FIT, number);
        return is(SAMPLE, number) || is(FORECAST, number) ? last(FIT, fit) : fit;
    }

    /** Whether the fit before this analysis, or the sample before this forecast, has not been run or was cancelled. */
    public boolean awaitsFit(int number) {
        return awaited(number).findAny().isPresent();
    }

    private IntStream awaited(int number) {
        return IntStream.of(last(FIT, number), is(FORECAST, number) ? last(SAMPLE, number) : NONE)
                .filter(earlier -> earlier != NONE && !ended.containsKey(earlier));
    }

    /** Whether the fit whose estimates this analysis needs failed or did not converge. */
    public boolean lacksEstimates(int number) {
        int fit = estimatedBy(number);
        return ended.containsKey(fit) && !fitted.containsKey(fit);
    }

    /** Runs what it awaits first. */
    public Reported run(int number, Execution execution) {
        for (int earlier : awaited(number).toArray()) {
            run(earlier, execution.job());
        }
        boolean remembered = is(FIT, number) || is(SAMPLE, number);
        try {
            if (remembered) {
                ended.put(number, Optional.empty());
                fitted.remove(number);
            }
            Reported result = Analyses.run(instance(number), completed(number), execution);
            if (remembered) {
                ended.put(number, Optional.of(result));
            }
            if (result instanceof Fit fit && fit.converged()) {
                fitted.put(number, instance(number).with(fit.estimates()));
            }
            sayWhatItRestsOn(number, result.details());
            return result;
        } catch (CancellationException cancelled) {
            ended.remove(number);
            throw cancelled;
        }
    }

    /** The request with what it takes from the analyses before it. */
    private Request completed(int number) {
        Request request = request(number);
        Map<String, Object> more = new LinkedHashMap<>();
        if (is(SAMPLE, number)) {
            more.put("fit", last(FIT, number));
            resultOf(FIT, number).ifPresent(fit -> more.put("fitted", fit));
        } else if (is(FORECAST, number)) {
            resultOf(SAMPLE, number).ifPresent(sample -> more.put("posterior", sample));
        } else if (request.has("goal") && last("simulate", number) != NONE) {
            Request simulate = request(last("simulate", number));
            Stream.of("until", "every").forEach(name -> more.put(name, simulate.number(name)));
        }
        more.putAll(request.arguments());
        return new Request(request.keyword(), more, request.number());
    }

    /** That of the last such analysis before this one; empty if there is none. */
    private Optional<Reported> resultOf(String keyword, int number) {
        return Optional.ofNullable(ended.get(last(keyword, number)))
                .map(result -> result.orElseThrow(() -> Faults.model(
                        "there is no `" + request(number).keyword() + "`, since the `" + keyword + "` before it failed",
                        "mend that " + keyword)));
    }

    private void sayWhatItRestsOn(int number, Details details) {
        int fit = estimatedBy(number);
        if (fit == NONE || is(FIT, number)) {
            return;
        }
        if (fit != last(FIT, number)) {
            details.note(
                    "the draws rest on the data of the last fit alone; parameters of an earlier fit that have no prior stay at their point estimates");
        } else if (last(SAMPLE, number) > fit) {
            details.line("at the estimates of the fit; only `forecast` uses the draws of the sample");
        } else {
            details.line("at the estimates of the fit")
                    .note(
                            "this rests on the point estimates of the fit, and leaves out their uncertainty; `sample` and `forecast` carry it");
        }
    }

    private int last(String keyword, int before) {
        return IntStream.range(0, before)
                .filter(number -> is(keyword, number))
                .max()
                .orElse(NONE);
    }

    private boolean is(String keyword, int number) {
        return request(number).keyword().equals(keyword);
    }

    private Request request(int number) {
        return start.stated().requests().get(number);
    }
}
