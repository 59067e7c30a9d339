package org.epigraph.runtime.internal.analysis;

import java.util.Set;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;

/** {@code equilibrium}. */
final class EquilibriumAnalysis implements Analysis.ByScenario {
    @Override
    public String keyword() {
        return "equilibrium";
    }

    @Override
    public String meaning() {
        return "The state that the model reaches.";
    }

    @Override
    public String form() {
        return "equilibrium";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.LONG_RUN, Capability.EQUILIBRIUM);
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        return Solvers.longRun(instance).equilibrium(instance);
    }
}
