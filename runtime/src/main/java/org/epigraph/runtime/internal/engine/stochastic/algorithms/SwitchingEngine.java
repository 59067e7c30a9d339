package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import org.epigraph.runtime.internal.engine.stochastic.state.NodeStates;
import org.epigraph.runtime.internal.execution.Execution;

/**
 * Uses whichever continuous engine has lately been cheaper. The process has no memory, so a switch changes no
 * distribution; it depends only on counts of work, so it is the same on every machine.
 */
final class SwitchingEngine implements Engine {
    /** Below this work for each event, the other engine is not worth a try. */
    private static final double CHEAP = 30;

    private final TransmissionTables tables;
    private final NodeStates states;
    private final Engine.Metered phantom;

    /** Enough work between decisions to pay for a switch several times over. */
    private final long window;

    private Engine.Metered direct;
    private Engine.Metered active;
    private long windowEnd;
    private long eventsBefore;
    private double otherCost;

    SwitchingEngine(TransmissionTables tables, NodeStates states) {
        this.tables = tables;
        this.states = states;
        this.phantom = new PhantomEngine(tables, states);
        this.window = 200
                + tables.nodes()
                + tables.graph.layers().stream()
                        .mapToLong(links -> links.source().length)
                        .sum();
    }

    @Override
    public void load() {
        otherCost = 0;
        use(phantom);
    }

    private void use(Engine.Metered engine) {
        active = engine;
        engine.load();
        openWindow();
    }

    private void openWindow() {
        windowEnd = active.work() + window;
        eventsBefore = states.events;
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        while (true) {
            Execution.stopIfCancelled();
            Halt halt = active.advance(until, haltWhenExtinct, windowEnd);
            if (halt != Halt.BUDGET) {
                return halt;
            }
            long events = states.events - eventsBefore;
            double cost = events == 0 ? Double.MAX_VALUE : (double) window / events;
            if (cost > CHEAP && cost > otherCost) {
                otherCost = Math.min(cost, 1e3 * window);
                direct = direct == null ? new DirectEngine(tables, states) : direct;
                use(active.equals(phantom) ? direct : phantom);
            } else {
                // What the other engine cost is forgotten by degrees, as the epidemic moves on.
                otherCost *= 0.8;
                openWindow();
            }
        }
    }
}
