package org.epigraph.runtime.internal.engine.stochastic;

/** A statistically exact way to move a crowd on in time. */
interface Engine {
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

    /** Takes in the crowd's state; needed whenever anything else has changed it. */
    void load();

    Halt advance(double until, boolean haltWhenExtinct);

    /** An engine in continuous time, whose cost is watched. */
    interface Metered {
        void load();

        Halt advance(double until, boolean haltWhenExtinct, long workLimit);

        /** In units of one attempt at an event, since it was made. */
        long work();
    }

    static Engine of(TransmissionTables tables, RunState states) {
        if (states instanceof GroupStates groups) {
            return tables.clock.discrete() ? new CountSteps(tables, groups) : new CountEngine(tables, groups);
        }
        NodeStates nodes = (NodeStates) states;
        return tables.clock.discrete() ? new StepEngine(tables, nodes) : new SwitchingEngine(tables, nodes);
    }
}
