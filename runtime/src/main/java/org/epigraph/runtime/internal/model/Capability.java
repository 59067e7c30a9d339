package org.epigraph.runtime.internal.model;

/** What an analysis may need of a model. */
public enum Capability {
    /** The shares over time. */
    COURSE,
    /** Results without sampling noise. */
    DETERMINISTIC,
    /** Single nodes and links. */
    NODES,
    /** Where the model ends up. */
    LONG_RUN,
    /** Rates that stop changing, so that there can be a state of rest. */
    EQUILIBRIUM,
    /** An epidemic that burns out. */
    FINAL_SIZE,
    /** A disease-free state, and a sharp line between dying out and growing there. */
    THRESHOLD,
    /** The same line, for rates and links that repeat. */
    PERIODIC_THRESHOLD,
    /** The cases that one case causes, at any state. */
    REPRODUCTION_NUMBER,
    /** Equations with their derivatives. */
    EQUATIONS
}
