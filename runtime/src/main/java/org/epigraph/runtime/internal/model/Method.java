package org.epigraph.runtime.internal.model;

import java.util.List;
import java.util.function.BiFunction;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Dynamics;
import org.epigraph.runtime.spi.Parameters;
import org.epigraph.runtime.spi.Population;
import org.epigraph.runtime.spi.Unknown;

/** The closures that the runtime can solve. */
public sealed interface Method extends Closure {
    /** Generated equations. */
    record Equations(
            String name,
            Closure.Sites sites,
            List<Unknown> unknowns,
            BiFunction<Population, Parameters, Dynamics> dynamics)
            implements Method {}

    /** Bond percolation, from the table of transitions. */
    record Percolation(String name) implements Method {}

    /** The master equation. */
    record Exact(String name) implements Method {}

    /** Samples of the exact process. */
    record Stochastic(String name, int runs, long seed) implements Method {}

    /** A closure in a comparison that cannot describe the model. */
    record Unfit(String name, String reason) implements Method {}
}
