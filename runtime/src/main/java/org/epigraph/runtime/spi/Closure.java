package org.epigraph.runtime.spi;

import java.util.List;
import java.util.function.BiFunction;
import org.epigraph.runtime.internal.model.Method;

/** How a model is solved. Generated code picks one with the static methods. */
public interface Closure {
    /** What the sites of a closure's equations are. */
    enum Sites {
        /** One site for everyone. */
        WHOLE,
        /** The nodes of a graph. */
        NODES,
        /** The classes of joint degree. */
        DEGREES
    }

    /** Returns the name that the model gives it. */
    String name();

    /** Returns a closure with generated equations. */
    static Closure equations(
            String name, Sites sites, List<Unknown> unknowns, BiFunction<Population, Parameters, Dynamics> dynamics) {
        return new Method.Equations(name, sites, unknowns, dynamics);
    }

    /** Returns the closure {@code percolation}. */
    static Closure percolation(String name) {
        return new Method.Percolation(name);
    }
}
