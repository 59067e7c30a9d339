package org.epigraph.runtime.internal.analysis;

import java.util.Set;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.FinalSizeResult;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;

/** {@code finalSize}. */
final class FinalSizeAnalysis implements Analysis.ByScenario {
    @Override
    public String keyword() {
        return "finalSize";
    }

    @Override
    public String meaning() {
        return "The share ever infected.";
    }

    @Override
    public String form() {
        return "finalSize";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.FINAL_SIZE);
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        FinalSizeResult result = Solvers.longRun(instance).finalSize(instance);
        if (Solvers.can(instance, Capability.DETERMINISTIC)) {
            result.details().avertable("size", result.size());
        }
        return result;
    }
}
