package org.epigraph.runtime.internal.engine.stochastic.algorithms;

import java.util.Set;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.engine.stochastic.state.NodeStates;
import org.epigraph.runtime.internal.engine.stochastic.state.RunState;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Method;

/** A way to move a run on in time. It is statistically exact, unless the model asks for fixed steps. */
public interface Engine {
    /** Why a stretch ended. */
    enum Halt {
        TIME,
        /** The last infected node has just left. */
        EXTINCT,
        /** Nothing can ever happen again under these rates. */
        STUCK,
        /** The work that was allowed has been done. */
        BUDGET
    }

    /** Takes in the run's state; needed whenever anything else has changed it. */
    void load();

    Halt advance(double until, boolean haltWhenExtinct);

    /** The end of the step that this time lies in; infinite for an engine that goes from event to event. */
    default double endOfStep(double time) {
        return Double.POSITIVE_INFINITY;
    }

    /** An engine in continuous time, whose cost is watched. */
    interface Metered {
        void load();

        Halt advance(double until, boolean haltWhenExtinct, long workLimit);

        /** The work done since the engine was made, in attempts at an event. */
        long work();
    }

    /**
     * The hazards that the faster engines take. They fire along single links, so a rate must be a sum over the
     * neighbours.
     */
    Set<Class<? extends Hazard>> FASTER_TAKE = Hazard.ADDITIVE;

    /**
     * The fastest engine that takes the model. With {@code triggered}, one in continuous time must be able to halt
     * after any event.
     */
    static Engine of(ModelInstance instance, RunState states, boolean triggered) {
        TransmissionTables tables = TransmissionTables.of(instance);
        if (instance.method() instanceof Method.Stochastic sampled && sampled.takesSteps()) {
            return new BinomialSteps(tables, instance.changing(), states, sampled.step());
        }
        boolean discrete = instance.clock().discrete();
        boolean additive = tables.scheme.hasOnly(FASTER_TAKE);
        if (additive
                && states instanceof NodeStates nodes
                && instance.changing().isEmpty()
                && (discrete || !triggered)) {
            return discrete ? new StepEngine(tables, nodes) : new SwitchingEngine(tables, nodes);
        }
        return discrete
                ? new BinomialSteps(tables, instance.changing(), states, 1)
                : new ThinningEngine(tables, instance.changing(), states, additive);
    }
}
