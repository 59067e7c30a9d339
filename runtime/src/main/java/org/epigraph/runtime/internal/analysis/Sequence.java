package org.epigraph.runtime.internal.analysis;

import org.epigraph.runtime.Fit;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;

/** A model's own analyses in their order. Those after a {@code fit} use its estimates. */
public final class Sequence {
    private ModelInstance instance;
    private boolean fitted;
    private boolean lost;

    public Sequence(ModelInstance instance) {
        this.instance = instance;
    }

    /** With the estimates so far. */
    public ModelInstance instance() {
        return instance;
    }

    /** Takes the analyses by their numbers, which must rise. */
    public Reported run(int number, Execution execution) {
        if (lost) {
            throw Faults.model(
                    "this analysis needs the estimates of the `fit` before it, which has none",
                    "mend that fit, or put this before it");
        }
        Request request = instance.stated().requests().get(number);
        lost = request.keyword().equals("fit");
        Reported result = Analyses.run(instance, request, execution);
        if (result instanceof Fit fit) {
            instance = instance.with(fit.estimates());
            fitted = true;
            lost = !fit.converged();
        } else if (fitted) {
            result.details().line("at the estimates of the fit");
        }
        return result;
    }
}
