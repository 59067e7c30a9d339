package org.epigraph.runtime.internal.engine.equations.course;

import java.util.function.DoubleFunction;
import org.epigraph.runtime.internal.engine.equations.EquationSystem;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.LiveGraph;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.ode.Stepper;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.TimeSearch;

/** Stops a course where a rate that changes leaves the allowed range, and says when. */
final class RateCheck {
    private final LiveGraph links;

    RateCheck(ModelInstance instance) {
        this.links =
                new LiveGraph(instance.contacts().orElse(null) instanceof Contacts.Graph graph ? graph : null, true);
    }

    /** At the end of a step. */
    void check(EquationSystem system, Stepper step) {
        ChangingRates changing = system.instance().changing();
        if (changing.isEmpty() || (changing.classes() == 0 && !system.discrete())) {
            return;
        }
        double[] shares = changing.reacts()
                ? system.layout().allShares(step.state())
                : new double[system.scheme().size()];
        if (system.discrete()) {
            changing.require(step.time(), shares, true, links.at(step.time()));
        } else if (changing.fault(step.time(), shares, false, null).isPresent()) {
            DoubleFunction<double[]> within = Trajectory.sharesWithin(system, step);
            double first = Math.min(
                    step.time(),
                    TimeSearch.first(
                            step.previousTime(),
                            step.time(),
                            (from, to) -> changing.fault(to, within.apply(to), false, null)
                                    .isPresent()));
            changing.require(first, within.apply(first), false, null);
            changing.require(step.time(), shares, false, null);
        }
    }
}
