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

/** {@code simulate}. */
final class SimulateAnalysis implements Analysis.ByScenario {
    @Override
    public String keyword() {
        return "simulate";
    }

    @Override
    public String meaning() {
        return "The shares over time.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(
                new Argument("until", Type.NUMBER),
                new Argument("every", Type.NUMBER),
                new Argument("reproduction", Type.FLAG));
    }

    @Override
    public String form() {
        return "simulate until {30} every {1}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return request.flag("reproduction")
                ? Set.of(Capability.COURSE, Capability.REPRODUCTION_NUMBER)
                : Set.of(Capability.COURSE);
    }

    @Override
    public void check(Request request, Clock clock) {
        Grid.checkTimes(request.number("until"), request.number("every"), clock.discrete());
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        return Solvers.course(instance)
                .simulate(
                        instance,
                        Grid.times(
                                request.number("until"),
                                request.number("every"),
                                instance.clock().discrete()),
                        request.flag("reproduction"));
    }
}
