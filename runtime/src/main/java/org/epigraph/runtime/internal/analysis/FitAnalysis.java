package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.analysis.fit.Fitter;
import org.epigraph.runtime.internal.analysis.fit.StatedFit;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;

/** {@code fit}. */
final class FitAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "fit";
    }

    @Override
    public String meaning() {
        return "The values of parameters under which a table of data is most likely, with their intervals.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("observations", Type.OBSERVATIONS));
    }

    @Override
    public String form() {
        return "fit {beta} to {\"cases.csv\"} '{' {cases} ~ {poisson(mean = 1000 * [I])} '}'";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.COURSE, Capability.DETERMINISTIC);
    }

    /** A request without observations stands for the model's first fit, with any other {@code path}. */
    @Override
    public Reported run(ModelInstance instance, Request request) {
        Request stated = request.has("observations")
                ? request
                : instance.stated()
                        .requests()
                        .get(
                                StatedFit.first(instance)
                                        .orElseThrow(
                                                () -> Faults.model(
                                                        "the model has no `fit`",
                                                        "add one to its file, to say which parameters are fitted and how the data scatter")));
        Reported result = Fitter.run(instance, StatedFit.read(instance, stated, request.arguments()));
        if (!instance.stated().priors().isEmpty()) {
            result.details().line("this is maximum likelihood; only `sample` uses the priors");
        }
        return result;
    }
}
