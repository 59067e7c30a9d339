package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.analysis.posterior.Forecaster;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.PosteriorResult;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;

/** {@code forecast}. */
final class ForecastAnalysis implements Analysis {
    @Override
    public String keyword() {
        return "forecast";
    }

    @Override
    public String meaning() {
        return "The shares and outputs over time, with their bands over the draws of the last sample.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("until", Type.NUMBER), new Argument("every", Type.NUMBER));
    }

    @Override
    public String form() {
        return "forecast until {60} every {1}";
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
    public boolean seesScenarios() {
        return true;
    }

    /** The argument {@code posterior} is the result of a {@code sample}. */
    @Override
    public Reported run(ModelInstance instance, Request request) {
        if (!(request.arguments().get("posterior") instanceof PosteriorResult posterior)) {
            throw Faults.model(
                    "`forecast` runs the draws of a `sample`, and none comes before it",
                    "add a line such as `sample 1000`");
        }
        double[] times = Grid.times(
                request.number("until"),
                request.number("every"),
                instance.clock().discrete());
        return new Forecaster(instance, posterior, times).run();
    }
}
