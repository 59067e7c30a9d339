package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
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
        return noteIgnoredEvents(
                instance,
                request.has("over")
                        ? Solvers.periodic(instance).threshold(instance, parameter, request.number("over"))
                        : Solvers.threshold(instance).threshold(instance, parameter));
    }

    static Reported noteIgnoredEvents(ModelInstance instance, Reported result) {
        if (instance.outlook().hasMoves() || instance.outlook().hasTriggers()) {
            result.details()
                    .note(
                            "this is the threshold before any `move` or `when`; state those who are immune from the start with `initial`");
        }
        return result;
    }
}
