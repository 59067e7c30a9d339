package org.epigraph.runtime.spi;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** How the runtime sees a closure. Generated code does not name it, so it may change. */
public sealed interface Method extends Closure {
    /** Generated equations. */
    record Generated(
            String name,
            Closure.Sites sites,
            List<Equations.Variable> variables,
            Set<Equations.Property> properties,
            BiFunction<Population, Parameters, Dynamics> dynamics)
            implements Method {}

    /** Bond percolation, from the table of transitions. */
    record Percolation(String name) implements Method {}

    /** The master equation. */
    record Exact(String name) implements Method {}

    /** Samples of the process: exact ones, or with a step that is not NaN approximate ones. */
    record Stochastic(String name, double runs, double seed, double step) implements Method {
        /** Exact ones. */
        public Stochastic(String name, double runs, double seed) {
            this(name, runs, seed, Double.NaN);
        }
    }

    /** A closure in a comparison that cannot describe the model. */
    record Unfit(String name, String reason) implements Method {}

    /** Whether it follows each node, and so can see attributes. */
    default boolean seesNodes() {
        return this instanceof Generated generated
                ? generated.sites() == Closure.Sites.NODES
                : this instanceof Exact || this instanceof Stochastic;
    }

    /** Whether it samples in fixed steps. */
    default boolean takesSteps() {
        return this instanceof Stochastic sampled && !Double.isNaN(sampled.step());
    }

    /** How many runs one result takes. */
    default double runs() {
        return 1;
    }

    /** Whether it has equations that declare this. */
    default boolean has(Equations.Property property) {
        return this instanceof Generated generated && generated.properties().contains(property);
    }
}
