package org.epigraph.runtime.internal.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.epigraph.runtime.Fit;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;

/** A model's own analyses. Those after a {@code fit} use its estimates, in whatever order they are asked for. */
public final class Sequence {
    private static final int NO_FIT = -1;

    private final ModelInstance start;

    /** By the number of each fit that has ended, the model at its estimates; empty if it found none. */
    private final Map<Integer, Optional<ModelInstance>> fitted = new HashMap<>();

    public Sequence(ModelInstance start) {
        this.start = start;
    }

    /** As it is before any fit. */
    public ModelInstance instance() {
        return start;
    }

    /** As the analysis with this number sees it. Any fit before it must have been run. */
    public ModelInstance instance(int number) {
        int fit = fitBefore(number);
        return fit == NO_FIT
                ? start
                : fitted.get(fit)
                        .orElseThrow(() -> Faults.model(
                                "this analysis needs the estimates of the `fit` before it, which has none",
                                "mend that fit, or put this before it"));
    }

    /** Whether the fit before this analysis has not been run, or was cancelled. */
    public boolean awaitsFit(int number) {
        int fit = fitBefore(number);
        return fit != NO_FIT && !fitted.containsKey(fit);
    }

    /** Whether the fit before this analysis failed or did not converge. */
    public boolean lacksEstimates(int number) {
        return Optional.empty().equals(fitted.get(fitBefore(number)));
    }

    /** Runs the fit before it first, if that is still awaited. */
    public Reported run(int number, Execution execution) {
        if (awaitsFit(number)) {
            run(fitBefore(number), execution);
        }
        if (isFit(number)) {
            return fit(number, execution);
        }
        Reported result = Analyses.run(instance(number), request(number), execution);
        if (fitBefore(number) != NO_FIT) {
            result.details().line("at the estimates of the fit");
        }
        return result;
    }

    private Reported fit(int number, Execution execution) {
        fitted.put(number, Optional.empty());
        try {
            Reported result = Analyses.run(instance(number), request(number), execution);
            if (result instanceof Fit fit && fit.converged()) {
                fitted.put(number, Optional.of(instance(number).with(fit.estimates())));
            }
            return result;
        } catch (CancellationException cancelled) {
            fitted.remove(number);
            throw cancelled;
        }
    }

    private int fitBefore(int number) {
        return IntStream.range(0, number).filter(this::isFit).max().orElse(NO_FIT);
    }

    private boolean isFit(int number) {
        return request(number).keyword().equals("fit");
    }

    private Request request(int number) {
        return start.stated().requests().get(number);
    }
}
