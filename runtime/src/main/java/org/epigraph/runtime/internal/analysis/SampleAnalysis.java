package org.epigraph.runtime.internal.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epigraph.runtime.Fit;
import org.epigraph.runtime.internal.analysis.fit.Fitter;
import org.epigraph.runtime.internal.analysis.fit.StatedFit;
import org.epigraph.runtime.internal.analysis.posterior.Sampler;
import org.epigraph.runtime.internal.analysis.posterior.Subject;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** {@code sample}. */
final class SampleAnalysis implements Analysis {
    private static final int MOST = 1_000_000;

    @Override
    public String keyword() {
        return "sample";
    }

    @Override
    public String meaning() {
        return "Draws of the parameters from their priors, times the likelihood of the fit before it.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("draws", Type.NUMBER), new Argument("seed", Type.OPTIONAL_NUMBER));
    }

    @Override
    public String form() {
        return "sample {1000}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of();
    }

    @Override
    public void check(Request request, Clock clock) {
        double draws = request.number("draws");
        if (!(draws >= 1 && draws <= MOST && draws == Math.rint(draws))) {
            throw Faults.model(
                    "this asks for " + Numbers.text(draws) + " draws", "give a whole number from 1 to " + MOST);
        }
        double seed = seed(request);
        if (!(Math.abs(seed) <= 0x1p53 && seed == Math.rint(seed))) {
            throw Faults.model("the seed is " + Numbers.text(seed), "give a whole number of up to 15 digits");
        }
    }

    /**
     * The argument {@code fit} is the place of the fit among the model's analyses, or negative for none, and {@code fitted}
     * is its result. Without them the model's first fit is run, with any other {@code path} or {@code from}.
     */
    @Override
    public Reported run(ModelInstance instance, Request request) {
        Map<String, Object> overrides = new HashMap<>(request.arguments());
        overrides.keySet().removeAll(Set.of("draws", "seed", "fit", "fitted"));
        int fit = request.has("fit")
                ? (int) request.number("fit")
                : StatedFit.first(instance).orElse(Subject.NO_FIT);
        if (fit == Subject.NO_FIT && !overrides.isEmpty()) {
            throw Faults.model(
                    "the model has no `fit` to read a table with", "add one to its file, or leave the table out");
        }
        int draws = (int) request.number("draws");
        long seed = (long) seed(request);
        if (fit == Subject.NO_FIT) {
            return new Sampler(instance, new Subject(fit, null), draws, seed).fromPriors();
        }
        Solvers.require(instance, Capability.DETERMINISTIC);
        StatedFit stated = StatedFit.read(instance, instance.stated().requests().get(fit), overrides);
        Sampler sampler = new Sampler(instance, new Subject(fit, stated.table()), draws, seed);
        Fit fitted = request.has("fitted")
                ? (Fit) request.arguments().get("fitted")
                : Execution.current().job().call(() -> Fitter.run(instance, stated));
        return sampler.fromData(fitted.estimates());
    }

    private static double seed(Request request) {
        return request.has("seed") ? request.number("seed") : 1;
    }
}
