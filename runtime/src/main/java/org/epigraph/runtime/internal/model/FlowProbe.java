package org.epigraph.runtime.internal.model;

import java.util.List;
import org.epigraph.runtime.spi.ChangingFormula;
import org.epigraph.runtime.spi.Interval;

/** Finds the outputs that have a flow. One evaluation tells, since a formula asks for the terms of every branch. */
public final class FlowProbe implements ChangingFormula.Moment {
    private static final Interval ANY = Interval.of(1);

    private boolean asked;

    private FlowProbe() {}

    public static List<String> outputsWithFlows(ModelInstance instance) {
        return instance.outputNames().stream()
                .filter(name -> hasFlow(instance.stated().outputs().get(name).formula()))
                .toList();
    }

    private static boolean hasFlow(ChangingFormula formula) {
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
