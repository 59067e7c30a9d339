package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;

/** {@code compare}. */
final class CompareAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "compare";
    }

    @Override
    public String meaning() {
        return "The errors of other closures against the model's own; `all` ranks every one that fits.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(
                new Argument("closures", Type.CLOSURES),
                new Argument("until", Type.NUMBER),
                new Argument("every", Type.NUMBER));
    }

    @Override
    public String form() {
        return "compare {individual} until {30} every {1}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.COURSE);
    }

    @Override
    public void check(Request request, Clock clock) {
        Grid.checkTimes(request.number("until"), request.number("every"), clock.discrete());
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        return Comparison.run(
                instance,
                Grid.times(
                        request.number("until"),
                        request.number("every"),
                        instance.clock().discrete()),
                request);
    }
}
