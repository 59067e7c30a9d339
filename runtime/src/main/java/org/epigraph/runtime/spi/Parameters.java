package org.epigraph.runtime.spi;

/** The values of a model's parameters. */
public interface Parameters {
    /** The name under which {@link #get} gives the number of people. No parameter can have it. */
    String PEOPLE = "<people>";
    /** Returns the value that overrides this parameter, or else the declared one. */
    double define(String name, double declared);

    /** Returns the value of a parameter that has been defined. */
    double get(String name);
}
