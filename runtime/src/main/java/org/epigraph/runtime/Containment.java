package org.epigraph.runtime;

import java.util.List;

/** The nodes to immunise, or the links to cut. */
public interface Containment extends Result {
    /** What is to be lowered. */
    enum Goal {
        /** The early rate of growth. */
        GROWTH_RATE,
        /** The final size where the infection burns out, and else the endemic infected share. */
        LEVEL
    }

    /** Returns for each node its name, and for each link its source, its target and any layer. */
    List<List<String>> chosen();

    /** Returns the goal's value in the model as it is. */
    double before();

    /** Returns its value in the changed model. */
    double after();

    /** Returns whether it is proved that no other choice is better. */
    boolean optimal();

    /** Returns how many other choices were seen to do as well. */
    default int ties() {
        return 0;
    }
}
