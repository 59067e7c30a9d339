package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.analysis.decision.Sensitivities;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.result.SensitivityResult;

/** {@code sensitivity}. */
final class SensitivityAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "sensitivity";
    }

    @Override
    public String meaning() {
        return "The derivatives and elasticities of R0, the growth rate and the long-run level.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("parameters", Type.PARAMETERS));
    }

    @Override
    public String form() {
        return "sensitivity {beta}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.DETERMINISTIC);
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        SensitivityResult result = Sensitivities.of(instance, request.listed(String.class));
        return result.outcomes().stream().allMatch(outcome -> outcome.name().equals("level"))
                ? result
                : Omissions.atTheStart("the sensitivity of R0 and the growth rate", instance.events(), result);
    }
}
