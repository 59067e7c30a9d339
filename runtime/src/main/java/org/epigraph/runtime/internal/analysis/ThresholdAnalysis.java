package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;

/** {@code threshold}. */
final class ThresholdAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "threshold";
    }

    @Override
    public String meaning() {
        return "R0, the growth rate, and the value of a parameter at which a small infection starts to grow.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("parameter", Type.PARAMETER));
    }

    @Override
    public String form() {
        return "threshold {beta}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.THRESHOLD);
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        return Solvers.threshold(instance).threshold(instance, request.text("parameter"));
    }
}
