package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;

/** {@code bifurcation}. */
final class BifurcationAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "bifurcation";
    }

    @Override
    public String meaning() {
        return "What happens at the threshold, and the branches around it.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("parameter", Type.PARAMETER));
    }

    @Override
    public String form() {
        return "bifurcation {beta}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.THRESHOLD);
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        return Omissions.atTheStart(
                "the diagram",
                instance.events(),
                Solvers.threshold(instance).bifurcation(instance, request.text("parameter")));
    }
}
