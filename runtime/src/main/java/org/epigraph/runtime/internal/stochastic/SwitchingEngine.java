package org.epigraph.runtime.internal.stochastic;

import org.epigraph.runtime.internal.Workers;

/**
 * Uses whichever continuous engine has lately been cheaper. The process has no memory, so a switch changes no
 * distribution; it depends only on counts of work, so it is the same on every machine.
 */
final class SwitchingEngine implements Engine {
    /** Below this work for each event, the other engine is not worth a try. */
    private static final double CHEAP = 30;

    private final Spread spread;
    private final Crowd crowd;
    private final Engine.Metered phantom;

    /** Enough work between decisions to pay for a switch several times over. */
    private final long window;

    private Engine.Metered direct;
    private Engine.Metered active;
    private long windowEnd;
    private long eventsBefore;
    private double otherCost;

    SwitchingEngine(Spread spread, Crowd crowd) {
        this.spread = spread;
        this.crowd = crowd;
        this.phantom = new PhantomEngine(spread, crowd);
        this.window = 200
                + spread.nodes()
                + spread.graph.layers().stream()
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
        eventsBefore = crowd.events;
    }

    @Override
    public Halt advance(double until, boolean haltWhenExtinct) {
        while (true) {
            Workers.stopIfInterrupted();
            Halt halt = active.advance(until, haltWhenExtinct, windowEnd);
            if (halt != Halt.BUDGET) {
                return halt;
            }
            long events = crowd.events - eventsBefore;
            double cost = events == 0 ? Double.MAX_VALUE : (double) window / events;
            if (cost > CHEAP && cost > otherCost) {
                otherCost = Math.min(cost, 1e3 * window);
                direct = direct == null ? new DirectEngine(spread, crowd) : direct;
                use(active.equals(phantom) ? direct : phantom);
            } else {
                // What the other engine cost is forgotten by degrees, as the epidemic moves on.
                otherCost *= 0.8;
                openWindow();
            }
        }
    }
}
