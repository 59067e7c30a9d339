package org.epigraph.runtime.spi;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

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
            String name,
            Sites sites,
            List<Equations.Variable> variables,
            Set<Equations.Property> properties,
            BiFunction<Population, Parameters, Dynamics> equations) {
        return new Method.Generated(name, sites, variables, properties, equations);
    }

    /** Returns a closure that the first release generated. */
    static Closure equations(
            String name, Sites sites, List<Unknown> unknowns, BiFunction<Population, Parameters, Dynamics> dynamics) {
        return equations(
                name,
                sites,
                unknowns.stream().map(Roles::variable).toList(),
                Roles.properties(sites, unknowns),
                dynamics);
    }

    /** Returns the closure {@code percolation}. */
    static Closure percolation(String name) {
        return new Method.Percolation(name);
    }

    /** Returns the closure {@code exact}. */
    static Closure exact(String name) {
        return new Method.Exact(name);
    }

    /** Returns the closure {@code stochastic}; both numbers must be whole. */
    static Closure stochastic(String name, double runs, double seed) {
        return new Method.Stochastic(name, runs, seed);
    }

    /** Returns the closure {@code stochastic} in fixed steps. */
    static Closure stochastic(String name, double runs, double seed, double step) {
        return new Method.Stochastic(name, runs, seed, step);
    }

    /** Returns a closure for a comparison, which only says why it does not fit. */
    static Closure unfit(String name, String reason) {
        return new Method.Unfit(name, reason);
    }
}
