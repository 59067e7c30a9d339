package org.epigraph.runtime.internal.analysis.posterior;

import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Interval;

/** Finds whether a formula has a flow. One evaluation tells, since it asks for the terms of every branch. */
final class FlowProbe implements ChangingFormula.Moment {
    private static final Interval ANY = Interval.of(1);

    private boolean asked;

    private FlowProbe() {}

    static boolean hasFlow(ChangingFormula formula) {
        FlowProbe probe = new FlowProbe();
        formula.on(null).at(probe, 0, 0);
        return probe.asked;
    }

    @Override
    public Interval flow(int from, int to, int subset) {
        asked = true;
        return ANY;
    }

    @Override
    public Interval time() {
        return ANY;
    }

    @Override
    public Interval share(int compartment) {
        return ANY;
    }

    @Override
    public Interval share(int compartment, int subset) {
        return ANY;
    }

    @Override
    public Interval ownShare(int compartment, int group) {
        return ANY;
    }

    @Override
    public Interval series(int number) {
        return ANY;
    }
}
