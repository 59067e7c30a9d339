package org.epigraph.runtime.spi;

/** Gives a model's definition at any values of its parameters. */
@FunctionalInterface
public interface Definer {
    /** Evaluates the model; each parameter is first offered to {@code given}, which may override it. */
    Definition define(Parameters given);
}
