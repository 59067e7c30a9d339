package org.epigraph.runtime.internal.analysis.posterior;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.analysis.fit.Likelihood;
import org.epigraph.runtime.internal.analysis.fit.StatedFit;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.Faults;

/** The prior times the likelihood, as a function of the places of the parameters. One thread may use it. */
final class Density {
    final List<Marginal> marginals;
    final Likelihood likelihood;

    /** Since they were last taken. */
    private Failures failures = Failures.NONE;

    Density(ModelInstance instance, Subject subject) {
        StatedFit fit = subject.read(instance).orElseThrow();
        this.marginals = Marginal.all(instance, fit.estimates());
        this.likelihood = new Likelihood(
                instance, marginals.stream().map(marginal -> marginal.scale).toList(), fit.columns());
    }

    static Map<String, Double> values(List<Marginal> marginals, double[] place) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int k = 0; k < place.length; k++) {
            values.put(marginals.get(k).name(), marginals.get(k).scale.value(place[k]));
        }
        return values;
    }

    Failures takeFailures() {
        Failures taken = failures;
        failures = Failures.NONE;
        return taken;
    }

    private double logPrior(double[] place) {
        double log = 0;
        for (int k = 0; k < place.length; k++) {
            log += marginals.get(k).logDensity(place[k]);
        }
        return log;
    }

    /** Minus infinity where the model fails. */
    double logAt(double[] place) {
        return attempt(place, prior -> prior + defined(likelihood.logAt(place))).orElse(Double.NEGATIVE_INFINITY);
    }

    /** Empty where the density is 0, or has no finite gradient. */
    Optional<Geometry> geometryAt(double[] place) {
        return attempt(place, prior -> {
                    Likelihood.Value value = likelihood.at(place);
                    double[] gradient = value.gradient();
                    Arrays.setAll(gradient, k -> gradient[k] + marginals.get(k).logSlope(place[k]));
                    double[] spreads = marginals.stream()
                            .mapToDouble(marginal -> marginal.spread)
                            .toArray();
                    return Geometry.of(place, prior + defined(value.log()), gradient, value.information(), spreads);
                })
                .flatMap(geometry -> geometry);
    }

    private static double defined(double log) {
        if (Double.isNaN(log) || log == Double.POSITIVE_INFINITY) {
            throw Faults.model("the likelihood is not a number", "look at the formulas of the fit");
        }
        return log;
    }

    private <T> Optional<T> attempt(double[] place, DoubleFunction<T> withLogPrior) {
        Execution.stopIfCancelled();
        double prior = logPrior(place);
        try {
            return Double.isFinite(prior) ? Optional.of(withLogPrior.apply(prior)) : Optional.empty();
        } catch (EpigraphException fault) {
            failures = failures.plus(Failures.of(values(marginals, place), fault.getMessage()));
            return Optional.empty();
        }
    }
}
