package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;

/** {@code threshold}. */
final class ThresholdAnalysis implements Analysis.ByScenario {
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
        return List.of(
                new Argument("parameter", Type.PARAMETER),
                new Argument("over", Type.OPTIONAL_NUMBER),
                new Argument("invaders", Type.INFECTED));
    }

    @Override
    public List<String> endings() {
        return List.of("over", "for");
    }

    @Override
    public String form() {
        return "threshold {beta}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(request.has("over") ? Capability.PERIODIC_THRESHOLD : Capability.THRESHOLD);
    }

    @Override
    public void check(Request request, Clock clock) {
        if (request.has("over")) {
            Grid.checkPeriod(request.number("over"), clock.discrete());
        }
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        String parameter = request.text("parameter");
        List<String> invaders = request.listed(String.class);
        ModelInstance asked = invaders.isEmpty() ? instance : invadedBy(instance, invaders);
        Reported result = request.has("over")
                ? Solvers.periodic(asked).threshold(asked, parameter, period(instance, request))
                : Omissions.atTheStart(
                        "the threshold",
                        asked.events(),
                        Solvers.threshold(asked).threshold(asked, parameter));
        if (!asked.residents().isEmpty()) {
            if (instance.reachability().isUnseeded()) {
                result.details()
                        .note("no infection has a seed, so " + String.join(", ", invaders)
                                + " meets no rival; give the resident one with `initial`");
            }
            result.details()
                    .field("invaders", invaders)
                    .line("for " + String.join(", ", invaders) + ", where the rest has settled from its own seeds");
        }
        return result;
    }

    /** A period in the model's file is a formula, which may have the parameter in it. */
    private static ToDoubleFunction<ModelInstance> period(ModelInstance instance, Request request) {
        int place = instance.stated().requests().indexOf(request);
        return model -> (place < 0 ? request : model.stated().requests().get(place)).number("over");
    }

    private static ModelInstance invadedBy(ModelInstance instance, List<String> invaders) {
        ModelInstance invaded = instance.invadedBy(invaders);
        Scheme scheme = invaded.scheme().active();
        for (Transition t : scheme.transitions()) {
            int cause = t.agents().get(0);
            if (scheme.imports(t) && invaded.residents().contains(cause)) {
                throw Faults.model(
                        "there is no state without " + String.join(", ", invaders) + ", since `" + scheme.describe(t)
                                + "` leads there from the rest of the infection",
                        "list " + scheme.compartments().get(Stages.first(scheme.compartments(), cause))
                                + " after `for` too");
            }
        }
        return invaded;
    }
}
